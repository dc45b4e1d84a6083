package caption

import (
	"math/big"
	"strings"
	"testing"

	"github.com/frond/frond/engine"
)

func long(text string) engine.Value {
	x, _ := new(big.Float).SetPrec(256).SetString(text)
	return engine.Precise(x)
}

func TestPreciseFields(t *testing.T) {
	place := engine.List(long("-0.743643887037158704752191506114774"), engine.Number(0.1))
	scale, deep := Precision{Scale: true}, Precision{Place: true, Decimals: 20}
	for _, c := range []struct {
		text      string
		precision Precision
		values    []engine.Value
		want      string
	}{
		{"{z}", scale, []engine.Value{long("1"), long("250"), long("9.97e20")}, "1.0 250 1.0e21"},
		{"{z}", scale, []engine.Value{long("1.23e533")}, "1.2e533"},
		{"{z:3}", scale, []engine.Value{long("1.23456e-400")}, "1.235e−400"},
		{"{z}", scale, []engine.Value{long("2e6")}, "2,000,000"},
		{"{c}", Precision{Place: true}, []engine.Value{place}, "−0.74, 0.10"},
		{"{c}", deep, []engine.Value{place}, "−0.74364388703715870475, 0.10000000000000000000"},
		{"{c:22i}", deep, []engine.Value{place}, "−0.7436438870371587047522 + 0.1000000000000000000000i"},
	} {
		source := func(_ string, frame int) (engine.Value, error) { return c.values[frame], nil }
		template := Parse(c.text)
		template.MarkPrecise(func(string) Precision { return c.precision })
		if err := template.Fit(len(c.values), source); err != nil {
			t.Fatal(err)
		}

		var texts []string
		for frame := range c.values {
			texts = append(texts, strings.TrimSpace(template.Fill(frame, source)))
		}
		if got := strings.Join(texts, " "); got != c.want {
			t.Errorf("%s gives %q, want %q", c.text, got, c.want)
		}
	}
}

func TestAbridgedKeepsBothEnds(t *testing.T) {
	value := engine.List(long("1.234567890123456789012345678901e533"), engine.Number(-0.1234567890123456))
	if got := Abridged(value); got != "1.234567890123…78901e+533,-0.1234567890123456" {
		t.Errorf("got %s", got)
	}
}
