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

// keys lists a table's keys in the order of the file.
func (n *node) keys() []string {
	keys := slices.Sorted(maps.Keys(n.fields))
	slices.SortStableFunc(keys, func(a, b string) int { return n.fields[a].line - n.fields[b].line })
	return keys
}

// lexemes cuts TOML into strings, comments and the rest.
var lexemes = regexp.MustCompile(`(?s)"""(?:\\.|[^\\])*?"{3,5}|'''.*?'{3,5}|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|#[^\n]*|[^"'#]+`)

// parseDocument reads TOML whose keys may be in any case, and whose minus signs may be typographic.
func parseDocument(file, text string) (*node, error) {
	const maxBytes, deepest = 4 << 20, 16
	if len(text) > maxBytes {
		return nil, fmt.Errorf("%s is too large: the limit for a scene is %d MiB", file, maxBytes>>20)
	}
	depth, most := 0, 0
	text = lexemes.ReplaceAllStringFunc(text, func(lexeme string) string {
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
			most = max(most, depth)
		}
		return strings.ToLower(textfile.Plain(lexeme))
	})
	if most > deepest {
		return nil, fmt.Errorf("%s nests lists %d deep; the limit is %d", file, most, deepest)
	}
	var root map[string]any
	err := toml.Unmarshal([]byte(text), &root)
	if bad := (*toml.DecodeError)(nil); errors.As(err, &bad) {
		line, _ := bad.Position()
		return nil, fmt.Errorf("%s, line %d: this is not valid TOML: %s\n%.1000s", file, line, strings.TrimPrefix(bad.Error(), "toml: "), bad.String())
	} else if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	return newNode(root, "", node{file: file, line: 1}, indexLines(text)), nil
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
		n.value = engine.Text(raw)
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
			if items = append(items, child.value); child.fields != nil {
				n.tables = append(n.tables, child)
			}
		}
		n.value = engine.List(items...)
	}
	return n
}

// indexLines finds the line of each key and table, by paths such as ".part.0.vary.1.from".
func indexLines(text string) map[string]int {
	lines, counts, table := map[string]int{}, map[string]int{}, ""
	line, counted := 1, 0
	var parser unstable.Parser
	for parser.Reset([]byte(text)); parser.NextExpression(); {
		expression, path := parser.Expression(), ""
		if expression.Kind == unstable.KeyValue {
			path = table
		}
		for key := expression.Key(); key.Next(); {
			offset := max(int(key.Node().Raw.Offset), counted)
			line, counted = line+strings.Count(text[counted:offset], "\n"), offset
			if path += "." + string(key.Node().Data); expression.Kind == unstable.ArrayTable && key.IsLast() {
				counts[path]++
			}
			if lines[path] == 0 {
				lines[path] = line
			}
			if counts[path] > 0 {
				path += "." + strconv.Itoa(counts[path]-1)
			}
		}
		if lines[path] = line; expression.Kind != unstable.KeyValue {
			table = path
		}
	}
	return lines
}
