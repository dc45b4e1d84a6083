package scene

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/frond/frond/anim/scene/internal/textfile"
	"github.com/frond/frond/engine"
)

// A node is a TOML value that knows where it stands: a plain value, a table or a list of tables.
type node struct {
	file   string
	line   int
	value  engine.Value
	fields map[string]*node
	tables []*node
}

// blame puts the node's place before an error.
func (n *node) blame(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s, line %d: %w", n.file, n.line, err)
}

func (n *node) errorf(format string, args ...any) error { return n.blame(fmt.Errorf(format, args...)) }

// keys lists a table's keys in the order of the file.
func (n *node) keys() []string {
	keys := slices.Sorted(maps.Keys(n.fields))
	slices.SortStableFunc(keys, func(a, b string) int { return n.fields[a].line - n.fields[b].line })
	return keys
}

// onlyKeys refuses a table that has any other key.
func (n *node) onlyKeys(known ...string) error {
	if n.fields == nil {
		return n.errorf("this must be a table, headed by its name in brackets")
	}
	for _, key := range n.keys() {
		if !slices.Contains(known, key) {
			return n.fields[key].blame(engine.Unknown("key", key, known))
		}
	}
	return nil
}

// each reads the tables of a list, such as all the [[part]]s.
func each[T any](parent *node, key string, read func(*node) (T, error)) ([]T, error) {
	list := parent.fields[key]
	if list == nil {
		return nil, nil
	}
	if len(list.tables) != len(list.value.Items()) || !list.value.IsList() {
		return nil, list.errorf("%s is a list of tables: head each with [[%[1]s]]", key)
	}

	all := make([]T, len(list.tables))
	for i, table := range list.tables {
		item, err := read(table)
		if err != nil {
			return nil, err
		}
		all[i] = item
	}
	return all, nil
}

const (
	maxSceneBytes = 4 << 20
	maxNesting    = 16 // the TOML library recurses without a limit
)

// parseDocument reads TOML whose keys may be in any case, and whose minus signs may be typographic.
func parseDocument(file, text string) (*node, error) {
	if len(text) > maxSceneBytes {
		return nil, fmt.Errorf("%s is too large: the limit for a scene is %d MiB", file, maxSceneBytes>>20)
	}
	text, nesting := normalize(text)
	if nesting > maxNesting {
		return nil, fmt.Errorf("%s nests lists %d deep; the limit is %d", file, nesting, maxNesting)
	}

	text = markLongNumbers(text)

	var root map[string]any
	err := toml.Unmarshal([]byte(text), &root)
	if bad, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, _ := bad.Position()
		cause := strings.TrimPrefix(bad.Error(), "toml: ")
		return nil, fmt.Errorf("%s, line %d: this is not valid TOML: %s\n%.1000s", file, line, cause, bad.String())
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	return newNode(root, "", node{file: file, line: 1}, indexLines(text)), nil
}

// lexemes cuts TOML into its four kinds of string, comments and the rest.
var lexemes = regexp.MustCompile(
	`(?s)"""(?:\\.|[^\\])*?"{3,5}|'''.*?'{3,5}|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|#[^\n]*|[^"'#]+`)

// normalize makes all but strings and comments plain and lower case, and tells how deep the brackets nest.
func normalize(text string) (plain string, nesting int) {
	depth := 0
	plain = lexemes.ReplaceAllStringFunc(text, func(lexeme string) string {
		if strings.ContainsAny(lexeme[:1], `"'#`) {
			return lexeme
		}
		for _, char := range lexeme {
			switch char {
			case '[', '{':
				depth++
			case ']', '}':
				depth--
			}
			nesting = max(nesting, depth)
		}
		return strings.ToLower(textfile.Plain(lexeme))
	})
	return plain, nesting
}

// newNode converts what the TOML library returns. A value of a type that scenes do not use is left unset.
func newNode(raw any, path string, parent node, lines map[string]int) *node {
	n := &node{file: parent.file, line: max(lines[path], parent.line)}
	switch raw := raw.(type) {
	case int64:
		n.value = engine.Number(float64(raw))
	case float64:
		n.value = engine.Number(raw)
	case string:
		n.value = stringValue(raw)
	case bool:
		n.value = engine.Switch(raw)
	case map[string]any:
		n.fields = map[string]*node{}
		for key, field := range raw {
			n.fields[key] = newNode(field, path+"."+key, *n, lines)
		}
	case []any:
		var items []engine.Value
		for i, item := range raw {
			child := newNode(item, path+"."+strconv.Itoa(i), *n, lines)
			items = append(items, child.value)
			if child.fields != nil {
				n.tables = append(n.tables, child)
			}
		}
		n.value = engine.List(items...)
	}
	return n
}

// indexLines finds the line of each key and table, by paths such as ".part.0.vary.1.from".
func indexLines(text string) map[string]int {
	lines := map[string]int{}
	counts := map[string]int{} // of the tables so far in each list
	table := ""                // the path of the last header
	line, counted := 1, 0      // the line at the offset up to which newlines are counted

	var parser unstable.Parser
	parser.Reset([]byte(text))
	for parser.NextExpression() {
		expression := parser.Expression()
		path := ""
		if expression.Kind == unstable.KeyValue {
			path = table
		}

		for key := expression.Key(); key.Next(); {
			offset := max(int(key.Node().Raw.Offset), counted)
			line += strings.Count(text[counted:offset], "\n")
			counted = offset

			path += "." + string(key.Node().Data)
			if expression.Kind == unstable.ArrayTable && key.IsLast() {
				counts[path]++
			}
			if lines[path] == 0 {
				lines[path] = line
			}
			if counts[path] > 0 {
				path += "." + strconv.Itoa(counts[path]-1)
			}
		}

		lines[path] = line
		if expression.Kind != unstable.KeyValue {
			table = path
		}
	}
	return lines
}
