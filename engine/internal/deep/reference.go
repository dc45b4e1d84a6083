package deep

import (
	"context"
	"math"
	"math/big"
	"math/cmplx"
	"sync"
)

// A Reference is the orbit of one point, against which samples near it are iterated. It is computed
// when it is first needed, and extended as limits rise. It is safe for concurrent use.
type Reference struct {
	formula Formula
	bailout float64

	mu              sync.Mutex
	first, critical *orbit
}

type orbit struct {
	exact *Exact
	z     []complex128
}

// NewReference returns the reference at x + iy for samples of at least 2^-finestLog2Scale,
// which escape when |z| exceeds bailout.
func NewReference(f Formula, x, y *big.Float, finestLog2Scale, bailout float64) *Reference {
	precision := int(max(finestLog2Scale, 0)) + 64
	r := &Reference{formula: f, bailout: bailout, first: &orbit{exact: NewExact(f, x, y, precision)}}
	r.critical = r.first
	if f.Julia {
		r.critical = &orbit{exact: NewExact(f, new(big.Float), new(big.Float), precision)}
	}
	return r
}

// Memory returns the most bytes that a Reference takes for limits up to this one.
func Memory(f Formula, limit int64) int64 { return 32 * limit }

func (o *orbit) extend(ctx context.Context, limit int64, bailout float64) []complex128 {
	for int64(len(o.z)) <= limit && ctx.Err() == nil {
		if len(o.z) > 1 && cmplx.Abs(o.z[len(o.z)-1]) > bailout {
			break
		}
		o.z = append(o.z, o.exact.Z().Complex())
		o.exact.Step()
	}
	return o.z
}

// Iterate fills out with the outcomes of the batch's samples. It fails only if ctx is cancelled.
func (r *Reference) Iterate(ctx context.Context, b Batch, out []Outcome) error {
	r.mu.Lock()
	first := r.first.extend(ctx, b.Limit, r.bailout)
	critical := r.critical.extend(ctx, b.Limit, r.bailout)
	r.mu.Unlock()

	for i := range b.DX {
		if err := ctx.Err(); err != nil {
			return err
		}
		c, dc := NewWide(b.DX[i], b.DY[i], b.Exponent).Complex(), NewWide(b.Size, 0, b.Exponent).Complex()
		var z, d complex128
		if r.formula.Julia {
			z, d, c, dc = c, dc, 0, 0
		}

		out[i] = Outcome{Count: Never}
		ref, m := first, 0
		for n := int64(0); n <= b.Limit; n++ {
			u := ref[m] + z
			size := real(u)*real(u) + imag(u)*imag(u)
			if size > r.bailout*r.bailout {
				normal := u / d
				length := cmplx.Abs(normal)
				out[i] = Outcome{
					Count: n, Size: size, Distance: float32(length * math.Log(size) / 2),
					NormalX: float32(real(normal) / length), NormalY: float32(imag(normal) / length),
				}
				break
			}
			if m == len(ref)-1 || size < real(z)*real(z)+imag(z)*imag(z) {
				ref, m, z = critical, 0, u
			}
			z, d = (2*ref[m]+z)*z+c, 2*u*d+dc
			m++
		}
	}
	return nil
}
