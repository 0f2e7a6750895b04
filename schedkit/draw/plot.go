package draw

import (
	"math"
	"slices"
	"strconv"
)

// Plot draws the result of an experiment from layers such as [Line], [Scatter],
// [Bars], [Histogram] and [HLine]. [Figure.Target] and [Figure.Mark] draw
// horizontal lines in it.
func Plot(xLabel, yLabel string, layers ...Layer) Figure {
	p := plot{xLabel: xLabel, yLabel: yLabel}
	var xs, ys []float64
	for k, l := range layers {
		if l.err != nil {
			return failed("Plot: layer %d (%q): %w", k+1, l.name, l.err)
		}
		xs, ys = append(xs, l.xs...), append(ys, l.ys...)
		switch l.kind {
		case noLayer:
		case logXLayer:
			p.x.log = true
		case logYLayer:
			p.y.log = true
		case hLineLayer:
			p.across = append(p.across, mark{label: l.name, at: l.ys[0]})
		case vLineLayer:
			p.down = append(p.down, mark{label: l.name, at: l.xs[0]})
		case barsLayer:
			if p.bars > 0 && !slices.Equal(p.categories, l.categories) {
				return failed("Plot: layer %d (%q): its categories differ from those of the bars before it", k+1, l.name)
			}
			p.bars, p.categories = p.bars+1, l.categories
			fallthrough
		default:
			p.series = append(p.series, l)
			p.grounded = p.grounded || l.kind == barsLayer || l.kind == histogramLayer
		}
	}
	if len(p.series) == 0 {
		return failed("Plot: there is nothing to plot; add a Line, Scatter, Bars or Histogram")
	}
	p.x.lo, p.x.hi, p.x.whole = slices.Min(xs), slices.Max(xs), allWhole(xs)
	p.y.lo, p.y.hi, p.y.whole = slices.Min(ys), slices.Max(ys), allWhole(ys)
	if p.x.log && p.x.lo <= 0 || p.y.log && p.y.lo <= 0 {
		return failed("Plot: a logarithmic axis needs positive values")
	}
	return newFigure(yLabel+" against "+xLabel, "", 310, p.paint)
}

type plot struct {
	xLabel, yLabel string
	x, y           scale
	series         []Layer
	across, down   []mark
	categories     []string
	bars           int  // the number of layers of bars
	grounded       bool // something stands on y = 0
}

func allWhole(values []float64) bool {
	return !slices.ContainsFunc(values, func(v float64) bool { return v != math.Floor(v) })
}

// widened gives a range of one value some width.
func widened(lo, hi float64) (float64, float64) {
	if lo < hi {
		return lo, hi
	}
	half := max(0.5, math.Abs(lo)/100)
	return lo - half, hi + half
}

// padded leaves a part of the range free at each end.
func (s scale) padded(part float64) scale {
	if s.log {
		factor := max(math.Pow(s.hi/s.lo, part), 1.05)
		s.lo, s.hi = s.lo/factor, s.hi*factor
		return s
	}
	lo, hi := widened(s.lo, s.hi)
	s.lo, s.hi = lo-part*(hi-lo), hi+part*(hi-lo)
	return s
}

func (p plot) keys() (keys []key) {
	for k, l := range p.series {
		if l.name == "" {
			continue
		}
		keys = append(keys, key{l.name, func(c *canvas, r rect) {
			switch l.kind {
			case barsLayer, histogramLayer:
				c.fill(r, seriesColor(k))
				return
			case lineLayer:
				lineKey("", pen{color: seriesColor(k), width: 2}).sample(c, r)
			}
			c.marker(r.center(), k, 4, seriesColor(k))
		}})
	}
	return keys
}

func (p plot) paint(c *canvas, area rect, f Figure) {
	if f.caption == "" {
		area = area.inset(0, -18, 0, 0)
	}
	area = c.legend(area, p.keys()...).inset(0, 4, 6, axisHeight)
	if len(p.down) > 0 {
		area = area.inset(0, marksHeight, 0, 0)
	}
	across := slices.DeleteFunc(slices.Concat(p.across, f.marks), func(m mark) bool { return p.y.log && m.at <= 0 })
	p.y.lo, p.y.hi = span(p.y.lo, p.y.hi, across)
	if p.grounded && !p.y.log && p.y.lo >= 0 {
		p.y.lo, p.y.hi = 0, 1.1*max(p.y.hi, 1e-9)
	} else {
		if p.grounded && !p.y.log {
			p.y.hi = max(p.y.hi, 0)
		}
		p.y = p.y.padded(0.08)
	}
	p.y.from, p.y.to = area.bottom(), area.y
	area = c.yAxis(area, p.y, p.yLabel)
	// The data leave room on the right for the labels of horizontal lines.
	var labels float64
	for _, m := range across {
		labels = max(labels, style{bold: true}.width(m.label))
	}
	p.x.from, p.x.to = area.x, area.right()-min(labels, area.w/8)
	if p.bars > 0 {
		p.x.lo, p.x.hi = p.x.lo-0.5, p.x.hi+0.5
		c.categoryAxis(area, p.x, p.categories, p.xLabel)
	} else {
		p.x = p.x.padded(0.04)
		c.xAxis(area, p.x, p.xLabel)
	}

	bar := 0
	for k, l := range p.series {
		switch l.kind {
		case barsLayer:
			p.paintBars(c, k, bar)
			bar++
		case histogramLayer:
			p.paintHistogram(c, k)
		default:
			p.paintPoints(c, k)
		}
	}
	c.horizontalMarks(area, p.y, across)
	c.verticalMarks(area, p.x, p.down)
}

// pillar returns the rectangle from the ground up to y, between two values of x.
func (p plot) pillar(from, to, y float64) rect {
	ground, top := p.y.at(max(p.y.lo, 0)), p.y.at(y)
	return rect{p.x.at(from), min(top, ground), p.x.at(to) - p.x.at(from), math.Abs(ground - top)}
}

// paintBars draws series k, which is at the given position in each group of bars.
func (p plot) paintBars(c *canvas, k, position int) {
	width := 0.7 / float64(p.bars)
	for category, y := range p.series[k].ys {
		from := float64(category) - 0.35 + width*float64(position)
		r := p.pillar(from, from+width, y)
		c.box(r, box{fill: seriesColor(k)})
		text, s := strconv.FormatFloat(y, 'g', 4, 64), style{size: 11.5}
		if math.Abs(y) >= 1000 {
			text = strconv.FormatFloat(y, 'f', 0, 64)
		}
		if s.width(text) <= r.w+2 {
			c.text(point{r.center().x, r.y - 9}, text, s)
		}
	}
}

// paintHistogram fills the first series, and only outlines a later one, which would hide it.
func (p plot) paintHistogram(c *canvas, k int) {
	l := p.series[k]
	for bin, y := range l.ys {
		if r := p.pillar(l.xs[bin], l.xs[bin+1], y); k == 0 {
			c.box(r, box{fill: seriesColor(k)})
		} else if y > 0 {
			c.outline(r, pen{color: seriesColor(k), width: 2})
		}
	}
}

func (p plot) paintPoints(c *canvas, k int) {
	l := p.series[k]
	points := make([]point, len(l.xs))
	for n := range points {
		points[n] = point{p.x.at(l.xs[n]), p.y.at(l.ys[n])}
	}
	radius := 4.0
	if len(points) > 40 {
		radius = 2.8
	}
	if l.kind == lineLayer {
		c.line(pen{color: seriesColor(k), width: 2}, points...)
		if len(points) > 40 {
			return
		}
	}
	for _, at := range points {
		c.marker(at, k, radius, seriesColor(k))
	}
}
