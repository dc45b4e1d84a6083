package music

// fitGrid returns evenly spaced beats, placed so that they meet the most of the onsets.
func fitGrid(onsets []float32, bpm, seconds float64) (beats []float64) {
	period := 60 / bpm
	best, first := 0.0, 0.0
	for i := 0; float64(i)/frameRate < min(period, seconds); i++ {
		start, sum := float64(i)/frameRate, 0.0
		for t := start; t < seconds; t += period {
			sum += envelope(onsets).at(t)
		}
		if sum > best {
			best, first = sum, start
		}
	}

	for i := 0.0; first+i*period < seconds; i++ {
		beats = append(beats, first+i*period)
	}
	return beats
}
