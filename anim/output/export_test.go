package output

import (
	"context"
	"math"
)

// EstimateGIF returns about how many bytes the job's first output, a GIF, would take.
func (j *Job) EstimateGIF(ctx context.Context) (float64, error) {
	logBytes, err := sampleGIF(ctx, j, j.bestSettings(j.outputs[0].format))
	return math.Exp(logBytes), err
}
