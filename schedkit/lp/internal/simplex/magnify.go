package simplex

import "math"

// farthest caps magnified costs and bounds, so that their rounding errors stay
// below the tolerance. Numbers that large act as infinite anyway.
const farthest = 1e6

// Magnify prepares a problem whose current vertex is 0 and whose costs are its
// reduced costs. From now on the worst violation of a bound counts as 1, and so
// does the worst violation of a cost's sign, however small they are.
func (p *Problem) Magnify() {
	p.prepare()
	var value, cost float64
	for k, moves := range p.moves {
		value = max(value, p.lower[k], -p.upper[k])
		if moves&up != 0 {
			cost = max(cost, -p.cost[k])
		}
		if moves&down != 0 {
			cost = max(cost, p.cost[k])
		}
	}
	p.valueUnit *= powerOfTwo(value)
	p.costUnit *= powerOfTwo(cost)
	p.magnified = true
	for k := range p.Vars {
		v, scale := &p.Vars[k], p.colScale[k]
		v.Cost = capped(v.Cost, farthest*p.costUnit/scale)
		v.Lower, v.Upper = capped(v.Lower, farthest*p.valueUnit*scale), capped(v.Upper, farthest*p.valueUnit*scale)
	}
}

func capped(a, limit float64) float64 {
	if math.IsInf(a, 0) {
		return a
	}
	return max(-limit, min(a, limit))
}
