//go:build !amd64 || purego

package kernel

const vector = false

// These are never called; they let dispatch.go compile everywhere.
var (
	combineAVX = combineGo
	dotsAVX    = dotsGo
	rankOneAVX = rankOneGo
	cornerAVX  = cornerGo
	advanceAVX func(slack, weight, move, tilt []float64, length, tolerance, floor float64) int
)
