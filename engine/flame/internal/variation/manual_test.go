package variation

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the manual's list of variations")

func TestManualListsTheVariations(t *testing.T) {
	const path = "../../../../docs/variations.md"
	page, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}

	got := strings.ReplaceAll(string(page), "\r", "")
	want := regexp.MustCompile(`(?s)\n## .*`).ReplaceAllString(got, "") +
		listing("flam3's, and hemisphere", Forms()[:Classic]) + listing("Plug-ins", Forms()[Classic:len(All())])
	if *update {
		err = os.WriteFile(path, []byte(want), 0o600)
	} else if got != want {
		t.Error("the list is out of date: run go test ./engine/flame/internal/variation -run Manual -update")
	}
	if err != nil {
		t.Fatal(err)
	}
}

// listing names the variations without parameters in a paragraph, and the others in a table.
func listing(title string, forms []Form) string {
	byName := func(a, b Form) int { return strings.Compare(a.Name, b.Name) }
	var bare, rows []string
	for _, form := range slices.SortedFunc(slices.Values(forms), byName) {
		if len(form.Params) == 0 {
			bare = append(bare, "`"+form.Name+"`")
			continue
		}
		var params []string
		for _, name := range slices.Sorted(maps.Keys(form.Params)) {
			params = append(params, fmt.Sprintf("`%s` %.4g", name, form.Params[name]))
		}
		rows = append(rows, fmt.Sprintf("| `%s` | %s |\n", form.Name, strings.Join(params, ", ")))
	}
	return fmt.Sprintf("\n## %s\n\nWithout parameters: %s.\n\n| Variation | Parameters and defaults |\n|---|---|\n%s",
		title, strings.Join(bare, ", "), strings.Join(rows, ""))
}
