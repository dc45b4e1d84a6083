package variation

import (
	"strings"
	"testing"
)

func TestNamesAreDistinct(t *testing.T) {
	owners := map[string]string{}
	claim := func(name, owner string) {
		if owners[name] != "" || name != strings.ToLower(name) {
			t.Errorf("%s of %s has capitals, or belongs to %q too", name, owner, owners[name])
		}
		owners[name] = owner
	}
	for _, form := range Forms() {
		claim(form.Name, form.Name)
		for param := range form.Params {
			claim(form.Name+"_"+param, form.Name)
		}
	}
	for alias, own := range Aliases() {
		if owners[alias] != "" || owners[own] == "" {
			t.Errorf("the alias %s hides a name, or %s does not exist", alias, own)
		}
	}
}
