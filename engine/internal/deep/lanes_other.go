//go:build !amd64 || purego

package deep

import "context"

func (it *iteration) hasKernel() bool { return false }

func (it *iteration) inLanes(ctx context.Context) { it.oneByOne(ctx) }
