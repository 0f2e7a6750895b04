package exact

// SetProofSize changes the limit until the returned function is called.
func SetProofSize(size int) (restore func()) {
	old := proofSize
	proofSize = size
	return func() { proofSize = old }
}
