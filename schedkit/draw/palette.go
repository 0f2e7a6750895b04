package draw

import "image/color"

// Colours by their role. The zero colour, none, paints nothing.
var (
	none   color.RGBA
	paper  = rgb(0xffffff)
	ink    = rgb(0x1f2933)
	muted  = rgb(0x5f6b7a) // captions, ticks
	rule   = rgb(0xb4bcc6) // axes, edges that are not the point
	grid   = rgb(0xe6e9ed)
	panel  = rgb(0xf3f5f7) // the background of a lane or a slot
	accent = rgb(0xcc3311) // the target, and whatever fails
	good   = rgb(0x00806b) // whatever holds
	blue   = rgb(0x0b66a8)
)

// jobColors are light enough to carry a label in ink.
var jobColors = []color.RGBA{
	rgb(0x77aadd), rgb(0xee8866), rgb(0xeedd88), rgb(0x44bb99), rgb(0xffaabb),
	rgb(0x99ddff), rgb(0xbbcc33), rgb(0xb79ad6), rgb(0xaaaa00), rgb(0xc4c4c4),
}

// seriesColors are dark enough for thin lines: Tol's "vibrant" hues, deepened.
var seriesColors = []color.RGBA{blue, rgb(0xe8702a), good, rgb(0xaa3377), rgb(0x33a7d8), rgb(0x8a7a00)}

func jobColor(j int) color.RGBA    { return jobColors[j%len(jobColors)] }
func seriesColor(k int) color.RGBA { return seriesColors[k%len(seriesColors)] }

func rgb(hex uint32) color.RGBA {
	return color.RGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 255}
}

// blend goes from a at t = 0 to b at t = 1. Figures use it in place of transparency.
func blend(a, b color.RGBA, t float64) color.RGBA {
	mix := func(x, y uint8) uint8 { return uint8(float64(x) + t*(float64(y)-float64(x)) + 0.5) }
	return color.RGBA{mix(a.R, b.R), mix(a.G, b.G), mix(a.B, b.B), 255}
}

func faded(c color.RGBA) color.RGBA    { return blend(c, paper, 0.62) }
func deepened(c color.RGBA) color.RGBA { return blend(c, ink, 0.3) }

// inkOn returns the colour of text that can be read on a background.
func inkOn(c color.RGBA) color.RGBA {
	if c != none && 299*int(c.R)+587*int(c.G)+114*int(c.B) < 128_000 {
		return paper
	}
	return ink
}
