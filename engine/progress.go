package engine

import "context"

type progressKey struct{}

// WithProgress returns a context through which a Drawing can tell how far it has come.
// tell may be called from any goroutine.
func WithProgress(ctx context.Context, tell func(share float64)) context.Context {
	return context.WithValue(ctx, progressKey{}, tell)
}

// TellProgress says that a share of a slow picture is done, from 0 to 1, if anybody listens.
func TellProgress(ctx context.Context, share float64) {
	if tell, ok := ctx.Value(progressKey{}).(func(float64)); ok {
		tell(share)
	}
}
