package colgen

func (s *Solver) ascend() bool { return false }
