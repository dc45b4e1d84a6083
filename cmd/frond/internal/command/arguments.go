package command

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/frond/frond/engine"
)

// arrange rewrites a verb's arguments as --name=value, then --, then the rest,
// because the flag library stops reading flags at the first word that is none.
func (v verb) arrange(args []string) (arranged []string, help bool, err error) {
	var rest []string
	for len(args) > 0 {
		arg := args[0]
		if args = args[1:]; arg == "--" {
			rest, args = append(rest, args...), nil
			continue
		} else if len(arg) < 2 || arg[0] != '-' {
			rest = append(rest, arg)
			continue
		}
		name, value, hasValue := strings.Cut(strings.TrimPrefix(arg[1:], "-"), "=")
		if name = cmp.Or(shortNames[name], name); name == "help" {
			return nil, true, nil
		}
		f, negated, err := v.flag(name)
		switch {
		case err != nil:
		case negated && hasValue:
			err = fmt.Errorf("--%s takes no value", name)
		case f.value == "" && hasValue:
			value, err = parseSwitch(name, value)
		case f.value == "":
			value = fmt.Sprint(!negated)
		case !hasValue && len(args) == 0:
			err = fmt.Errorf("--%s needs a value: --%[1]s %s", name, f.value)
		case !hasValue:
			value, args = args[0], args[1:]
		}
		if err != nil {
			return nil, false, err
		}
		arranged = append(arranged, "--"+f.name+"="+value)
	}
	return slices.Concat(arranged, []string{"--"}, rest), false, v.checkCount(rest)
}

func (v verb) flag(name string) (f flag, negated bool, err error) {
	plain, negated := strings.CutPrefix(name, "no-")
	var known []string
	for _, f := range v.flags {
		if f.name == plain && (!negated || f.value == "") {
			return f, negated, nil
		}
		known = append(known, "--"+f.name)
		if f.value == "" {
			known = append(known, "--no-"+f.name)
		}
	}
	if len(only(plain)) > 0 && !negated {
		return f, false, fmt.Errorf("--%s does not apply to frond %s: leave it out; frond help %[2]s lists what does", name, v.name)
	}
	if isParameter(name) {
		return f, false, fmt.Errorf("unknown flag \"--%s\": it is a parameter, so write --set %[1]s=VALUE", name)
	}
	return f, false, engine.Unknown("flag", "--"+name, known)
}

func (v verb) checkCount(words []string) error {
	switch {
	case len(words) < v.least:
		return fmt.Errorf("frond %s needs a %s, as in: %s", v.name, strings.Trim(v.args, "[]"), v.examples[0])
	case len(words) > v.most:
		return fmt.Errorf("frond %s does not expect %q: its form is frond %[1]s %[3]s; quote a value that has blanks, and name an output with -o", v.name, words[v.most], v.args)
	}
	return nil
}
