package sound

// resampler reads stereo sound at any speed, along a Catmull-Rom spline.
type resampler struct {
	left, right [4]float32 // the last four samples
	position    float64    // from the second of them toward the third
}

// convert appends frames taken from the interleaved samples at intervals of step.
func (r *resampler) convert(frames [][2]float32, samples []int16, step float64) [][2]float32 {
	for i := 0; i+1 < len(samples); i += 2 {
		push(&r.left, samples[i])
		push(&r.right, samples[i+1])
		for ; r.position < 1; r.position += step {
			t := float32(r.position)
			frames = append(frames, [2]float32{spline(&r.left, t), spline(&r.right, t)})
		}
		r.position--
	}
	return frames
}

func push(p *[4]float32, sample int16) { p[0], p[1], p[2], p[3] = p[1], p[2], p[3], float32(sample) }

func spline(p *[4]float32, t float32) float32 {
	return p[1] + 0.5*t*(p[2]-p[0]+t*(2*p[0]-5*p[1]+4*p[2]-p[3]+t*(3*(p[1]-p[2])+p[3]-p[0])))
}

// governor chooses a playing speed that holds the queue's length. It is a PI controller, stepped once a tick and
// about critically damped, which settles in some ten seconds.
type governor struct {
	excess float64 // smoothed, because a device drains the queue in bursts
	drift  float64 // the learned difference between the clocks
}

// maxBend is a sixth of a semitone: room for a display 0.5% off and a device 0.3% off the other way.
const maxBend = 0.01

// steer takes the seconds by which the queue is too long.
func (g *governor) steer(excess float64) (speed float64) {
	const (
		smoothing    = 1.0 / 30
		proportional = 0.4
		integral     = proportional * proportional / 4 / 60
		// More than this is a device's stall. Learning it as drift would later drain the cushion.
		likelyDrift = 0.004
	)
	g.excess += (excess - g.excess) * smoothing
	g.drift = bend(g.drift + min(g.excess, likelyDrift)*integral)
	return 1 + bend(g.drift+g.excess*proportional)
}

func bend(amount float64) float64 { return max(-maxBend, min(maxBend, amount)) }
