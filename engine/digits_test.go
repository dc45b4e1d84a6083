package engine_test

import (
	"math"
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/frond/frond/engine"
)

func cameraParam(t rapid.TB, name string) engine.Param {
	p, err := (&engine.System{}).AllParams().Lookup(name)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestDecimalsKeepTheirValue(t *testing.T) {
	x := cameraParam(t, "center.x")
	decimals := rapid.StringMatching(`-?[0-9]{1,3}\.[0-9]{1,300}(e-[0-9]{1,3})?`)
	rapid.Check(t, func(t *rapid.T) {
		typed := decimals.Draw(t, "typed")
		v, err := x.Parse(typed)
		if err != nil {
			t.Fatal(err)
		}

		want, _ := new(big.Rat).SetString(typed)
		if got, _ := new(big.Rat).SetString(v.String()); got.Cmp(want) != 0 {
			t.Fatalf("it is written as %s", v)
		}
		if got := v.Big(); got.Cmp(new(big.Float).SetPrec(got.Prec()).SetRat(want)) != 0 {
			t.Fatalf("its big number is %s", got.Text('g', 400))
		}
		if nearest, _ := want.Float64(); nearest != 0 && v.Float() != nearest {
			t.Fatalf("its float64 is %v, want %v", v.Float(), nearest)
		}
		if again := engine.Precise(v.Big()); again.String() != v.String() {
			t.Fatalf("it comes back as %s", again)
		}
	})
}

func TestPreciseLosesNoBit(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		whole := new(big.Int).SetBytes(rapid.SliceOfN(rapid.Byte(), 1, 80).Draw(t, "mantissa"))
		x := new(big.Float).SetInt(whole.Add(whole, big.NewInt(1)))
		x.SetMantExp(x, rapid.IntRange(-20_000, 20_000).Draw(t, "exponent"))

		v := engine.Precise(x)
		if v.Big().SetPrec(x.Prec()).Cmp(x) != 0 {
			t.Fatalf("%s is another number", v)
		}
		var mantissa big.Float
		exponent := x.MantExp(&mantissa)
		fraction, _ := mantissa.Float64()
		if want := float64(exponent) + math.Log2(fraction); math.Abs(v.Log2()-want) > 1e-10 {
			t.Fatalf("its logarithm is %v, want %v", v.Log2(), want)
		}
	})
}

func TestLongNumbersInEverySpelling(t *testing.T) {
	long := strings.NewReplacer("A", "1.2345678901234567890123456789", "B", "0.98765432109876543210987654321")
	for _, c := range []struct{ param, typed, want string }{
		{"center", "-A,B", "-A,B"},
		{"center", "(−A, B)", "-A,B"},
		{"center", "A B", "A,B"},
		{"center", "-A-Bi", "-A,-B"},
		{"center", "c = A + B i", "A,B"},
		{"center", "A + i*B", "A,B"},
		{"center", "A - i", "A,-1"},
		{"center", "-Bj", "0,-B"},
		{"center", "A, Bi", "A,B"},
		{"center", "Re: -A\r\nIm: B", "-A,B"},
		{"center", "1.2345678901 2345678901\\\n23456789, B", "A,B"},
		{"center", "1e-400,0", "1e-400,0"},
		{"center", "A/2,0", "keeps only 16 digits"},
		{"center", "A*(1+i)", "keeps only 16 digits"},
		{"center", "0.5 5,1", "must be the numbers x,y"},
		{"center", "0." + strings.Repeat("1", 20_001) + ",0", "has 20001 digits; the limit is 20000"},
		{"zoom", "1E5000", "1e+5000"},
		{"zoom", "Ae533x", "Ae+533"},
		{"zoom", "1.5 x 10^500", "1.5e+500"},
		{"zoom", "2^3000", "1.2302319222e+903"},
		{"zoom", "1.1e10000", "above the limit of 1e10000"},
		{"zoom", "1e99999999999", "above the limit of 1e10000"},
		{"zoom", "exp(900)", "a range such as 1..1e400"},
		{"radius", "6.3e-322", "6.3e-322"},
		{"radius", "10^-500", "1e-500"},
		{"radius", "0", "must be above 0"},
		{"radius", "-1e-400", "must be above 0, not -1e-400"},
		{"rotate", "A", "1.2345678901234567"},
	} {
		v, note, err := cameraParam(t, c.param).Read(long.Replace(c.typed))
		switch {
		case err != nil:
			note = err.Error()
		case v.String() == long.Replace(c.want):
			continue
		}
		if !strings.Contains(note, c.want) {
			t.Errorf("%s = %.40q is %.80s (%s), want %s", c.param, c.typed, v, note, c.want)
		}
	}
}
