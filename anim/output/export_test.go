package output

import (
	"context"
	"math"
)

// EstimateGIF returns about how many bytes the job's first output, a GIF, would take.
func (j *Job) EstimateGIF(ctx context.Context) (float64, error) {
	logBytes, err := sampleGIF(ctx, j, j.bestSettings(j.outputs[0].format))
	if j.plan.Clip().Bounce { // each frame is coded again on the way back
		logBytes += math.Ln2
	}
	return math.Exp(logBytes), err
}
