package variation

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/frond/frond/engine/flame/internal/vector"
)

// Record adds a variation of the plane to a vector program, without its weight. One that has no formula,
// or whose numbers are too fine for a float32, is recorded as a call of its Func for each point.
func (v *Variation) Record(b *vector.Builder, s Setup, x, y vector.Value) (vector.Value, vector.Value) {
	body := parsedFormulas()[v.Name]
	if body == nil {
		return b.Call(pointByPoint(v.Make(s)), x, y)
	}

	// The trial is apart, because its draws of random numbers could not be taken back.
	trial := compiler{Builder: vector.NewBuilder(2)}
	trial.formula(body(), v, s, 0, 1)
	if trial.tooFine || trial.undefined {
		return b.Call(pointByPoint(v.Make(s)), x, y)
	}

	c := compiler{Builder: b}
	result := c.formula(body(), v, s, x, y)
	return result[0], result[1]
}

func pointByPoint(f Func) vector.Call {
	return func(random []uint64, x, y, u, v *vector.Register) {
		for i := range random {
			p, q := f(float64(x[i]), float64(y[i]), (*Random)(&random[i]))
			u[i], v[i] = float32(p), float32(q)
		}
	}
}

func drawGauss(random []uint64, _, _, u, _ *vector.Register) {
	for i := range random {
		u[i] = float32((*Random)(&random[i]).gauss())
	}
}

var (
	parsedDefinitions = sync.OnceValue(func() *ast.BlockStmt { return parseBody(definitions) })

	parsedFormulas = sync.OnceValue(func() map[string]func() *ast.BlockStmt {
		bodies := map[string]func() *ast.BlockStmt{}
		for _, f := range formulas {
			bodies[f.name] = sync.OnceValue(func() *ast.BlockStmt { return parseBody(f.body) })
		}
		return bodies
	})
)

// parseBody, like the compiler, panics at a faulty formula: they are all constants, and all tested.
func parseBody(body string) *ast.BlockStmt {
	expr, err := parser.ParseExpr("func() {" + body + "}")
	if err != nil {
		panic(err)
	}
	return expr.(*ast.FuncLit).Body
}

// A compiler records the arithmetic of a formula.
type compiler struct {
	*vector.Builder
	globals   scope
	functions map[string]*ast.FuncLit
	tooFine   bool // the formula magnifies a number until little but its rounding is left
	undefined bool // it divides by 0, which its Func may do in another way
}

type scope map[string]vector.Value

func (c *compiler) formula(body *ast.BlockStmt, v *Variation, s Setup, x, y vector.Value) []vector.Value {
	c.functions = map[string]*ast.FuncLit{}
	c.globals = scope{
		"x": x, "y": y, "w": c.Constant(s.Weight),
		"pi": c.Constant(pi), "tau": c.Constant(tau), "eps": c.Constant(eps), "ln2": c.Constant(math.Ln2),
	}
	for i, coef := range s.Coefs {
		c.globals["c"+strconv.Itoa(i)] = c.Constant(coef)
	}
	c.block(parsedDefinitions(), c.globals)

	for _, param := range slices.Sorted(maps.Keys(v.Params)) {
		name := param
		if name == "x" || name == "y" || name == "r" {
			name = "param" + strings.ToUpper(name)
		}
		c.globals[name] = c.Constant(s.Param(param))
	}
	return c.block(body, scope{})
}

// block follows assignments up to a return.
func (c *compiler) block(body *ast.BlockStmt, locals scope) []vector.Value {
	for _, statement := range body.List {
		assign, ok := statement.(*ast.AssignStmt)
		if !ok {
			return c.list(statement.(*ast.ReturnStmt).Results, locals)
		}

		function, ok := assign.Rhs[0].(*ast.FuncLit)
		if ok {
			c.functions[nameOf(assign.Lhs[0])] = function
			continue
		}
		for i, value := range c.list(assign.Rhs, locals) {
			locals[nameOf(assign.Lhs[i])] = value
		}
	}
	return nil
}

func nameOf(e ast.Expr) string { return e.(*ast.Ident).Name }

func (c *compiler) list(exprs []ast.Expr, locals scope) (values []vector.Value) {
	for _, e := range exprs {
		call, ok := e.(*ast.CallExpr)
		if ok {
			values = append(values, c.call(call, locals)...)
		} else {
			values = append(values, c.value(e, locals))
		}
	}
	return values
}

func (c *compiler) value(e ast.Expr, locals scope) vector.Value {
	switch e := e.(type) {
	case *ast.BasicLit:
		k, _ := strconv.ParseFloat(e.Value, 64) // the parser has checked it
		return c.Constant(k)
	case *ast.ParenExpr:
		return c.value(e.X, locals)
	case *ast.UnaryExpr:
		return c.Scale(-1, c.value(e.X, locals))
	case *ast.BinaryExpr:
		return c.operate(e.Op, c.value(e.X, locals), c.value(e.Y, locals))
	case *ast.CallExpr:
		return c.call(e, locals)[0]
	}

	for _, s := range []scope{locals, c.globals} {
		value, ok := s[nameOf(e)]
		if ok {
			return value
		}
	}
	panic(fmt.Sprintf("a formula uses the unknown name %q", nameOf(e)))
}

func (c *compiler) operate(op token.Token, x, y vector.Value) vector.Value {
	switch op {
	case token.ADD:
		return c.Add(x, y)
	case token.SUB, token.LSS: // a comparison is true where it is negative
		return c.Sub(x, y)
	case token.QUO:
		k, constant := c.ConstantOf(y)
		if !constant {
			return c.Div(x, y)
		}
		return c.product(x, c.Constant(1/k))
	default:
		return c.product(x, y)
	}
}

func (c *compiler) product(x, y vector.Value) vector.Value {
	const finest = 1 << 12 // leaves half of a float32's digits
	p, _ := c.ConstantOf(x)
	q, _ := c.ConstantOf(y)
	factor := max(math.Abs(p), math.Abs(q))
	c.tooFine = c.tooFine || factor >= finest
	c.undefined = c.undefined || !(factor < math.MaxFloat32)
	return c.Mul(x, y)
}

func (c *compiler) call(e *ast.CallExpr, locals scope) []vector.Value {
	name, wasTooFine := nameOf(e.Fun), c.tooFine
	args := c.list(e.Args, locals)
	if name == "floor" || name == "trunc" { // they count periods, and a tiny one more or less does not show
		c.tooFine = wasTooFine
	}

	function := c.functions[name]
	if function == nil {
		return []vector.Value{c.primitive(name, args)}
	}

	inner := scope{}
	for i, param := range function.Type.Params.List[0].Names {
		inner[param.Name] = args[i]
	}
	return c.block(function.Body, inner)
}

func (c *compiler) primitive(name string, args []vector.Value) vector.Value {
	switch name {
	case "random":
		return c.Random()
	case "gauss":
		u, _ := c.Call(drawGauss, 0, 0)
		return u
	case "when":
		return c.Pick(args[0], args[1], args[2])
	case "max":
		return c.Max(args[0], args[1])
	case "min":
		return c.Min(args[0], args[1])
	case "atan2":
		return c.Atan2(args[0], args[1])
	case "abs":
		return c.Abs(args[0])
	case "floor":
		return c.Floor(args[0])
	case "trunc":
		return c.Trunc(args[0])
	case "sqrt":
		return c.Sqrt(args[0])
	case "sin":
		return c.Sin(args[0])
	case "cos":
		return c.Cos(args[0])
	case "exp2":
		return c.Exp2(args[0])
	case "log2":
		return c.Log2(args[0])
	}
	panic(fmt.Sprintf("a formula calls the unknown function %q", name))
}
