package importer

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/frond/frond/engine"
)

// A fileKey is one setting of a file. The letter case of its name does not count.
type fileKey struct{ name, value string }

func (k fileKey) is(name string) bool { return strings.EqualFold(k.name, name) }

// A keyReader turns settings into a figure. It takes each key that it uses out
// of the list, so that those that are left can be named.
type keyReader struct {
	keys   []fileKey
	figure Figure
	err    error // the first
}

func (r *keyReader) has(name string) bool {
	return slices.ContainsFunc(r.keys, func(key fileKey) bool { return key.is(name) })
}

// peek returns the last value of a key.
func (r *keyReader) peek(name string) string {
	for _, key := range slices.Backward(r.keys) {
		if key.is(name) {
			return key.value
		}
	}
	return ""
}

// take is peek, and marks the key as used.
func (r *keyReader) take(name string) (value string, found bool) {
	value, found = r.peek(name), r.has(name)
	r.keys = slices.DeleteFunc(r.keys, func(key fileKey) bool { return key.is(name) })
	return value, found
}

// precise reads a number with all its digits, of any size.
func (r *keyReader) precise(name, text string) engine.Value {
	number := engine.Param{
		Name: name, Kind: engine.KindNumber, Precise: true, Min: -math.MaxFloat64, Max: math.MaxFloat64,
	}
	value, err := number.Parse(text)
	if err != nil {
		r.fail("%.200s", err)
		return engine.Number(1)
	}
	return value
}

// nameTheRest notes the keys that nothing has taken, but for the idle ones, which change no picture.
func (r *keyReader) nameTheRest(idle []string) {
	var left []string
	for _, key := range r.keys {
		if !slices.ContainsFunc(idle, key.is) {
			left = append(left, strings.TrimSuffix(fmt.Sprintf("%.40s=%.40s", key.name, key.value), "="))
		}
	}
	if len(left) > 0 {
		r.note("not supported, and left out: %s", strings.Join(left, " "))
	}
}

func (r *keyReader) note(format string, args ...any) {
	r.figure.Notes = append(r.figure.Notes, fmt.Sprintf(format, args...))
}

func (r *keyReader) fail(format string, args ...any) {
	if r.err == nil {
		r.err = fmt.Errorf(format, args...)
	}
}
