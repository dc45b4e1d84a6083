package lsystem

import (
	"math"
	"strconv"
	"strings"
	"unicode"
)

// textbook is the notation of Prusinkiewicz and Lindenmayer.
func textbook(angle float64, drawing string) dialect {
	return func(text []rune) (token, []rune) {
		const longestCount = 6
		times, digits := 1.0, 0
		for digits < min(len(text), longestCount) && text[digits] >= '0' && text[digits] <= '9' {
			digits++
		}
		if digits > 0 && digits < len(text) && strings.ContainsRune("+-−", text[digits]) {
			times, _ = strconv.ParseFloat(string(text[:digits]), 64) // digits always parse
			text = text[digits:]
		}
		t := token{symbol: text[0]}
		switch {
		case t.symbol == 'F' || strings.ContainsRune(drawing, t.symbol) && !strings.ContainsRune("+-|, ", t.symbol):
			t.action = draw
		case t.symbol == 'f':
			t.action = move
		case t.symbol == '+':
			t.action, t.turn = turn, direction(angle*times)
		case t.symbol == '-' || t.symbol == '−':
			t.action, t.turn, t.symbol = turn, direction(-angle*times), '-'
		case t.symbol == '|':
			t.action, t.turn = turnRound, direction(180)
		}
		if times != 1 {
			t.symbol = 0 // a counted turn is not the symbol that a rule may name
		}
		return t, text[1:]
	}
}

// fractint is the language of Fractint's .l files, which ignores case.
func fractint(angle float64, drawing string) dialect {
	halfTurn := 180.0
	if angle != 0 {
		halfTurn = math.Floor(180/math.Abs(angle)+1e-9) * math.Abs(angle)
	}
	return func(text []rune) (token, []rune) {
		symbol, rest := unicode.ToUpper(text[0]), text[1:]
		var n float64
		if strings.ContainsRune(`\/@C<>`, symbol) {
			n, rest = fractintNumber(rest)
		}
		switch symbol {
		case 'F', 'D':
			return token{action: draw, second: symbol == 'D', symbol: symbol}, rest
		case 'G', 'M':
			return token{action: move, second: symbol == 'M', symbol: symbol}, rest
		case '+':
			return token{action: turn, turn: direction(angle)}, rest
		case '-':
			return token{action: turn, turn: direction(-angle)}, rest
		case '\\':
			return token{action: turn, second: true, turn: direction(n)}, rest
		case '/':
			return token{action: turn, second: true, turn: direction(-n)}, rest
		case '|':
			return token{action: turnRound, turn: direction(-halfTurn)}, rest
		case '!':
			return token{action: mirror}, rest
		case '@':
			return token{action: scale, amount: n}, rest
		case 'C':
			return token{action: setColor, amount: math.Mod(n, 256)}, rest
		case '<':
			return token{action: addColor, amount: math.Mod(n, 256)}, rest
		case '>':
			return token{action: addColor, amount: -math.Mod(n, 256)}, rest
		}
		if strings.ContainsRune(strings.ToUpper(drawing), symbol) {
			return token{action: draw, symbol: symbol}, rest
		}
		return token{symbol: symbol}, rest
	}
}

// fractintNumber reads I (reciprocal) and Q (square root) in either order, then digits and dots.
func fractintNumber(text []rune) (float64, []rune) {
	var inverse, root bool
	for ; len(text) > 0; text = text[1:] {
		if c := unicode.ToUpper(text[0]); c == 'I' && !inverse {
			inverse = true
		} else if c == 'Q' && !root {
			root = true
		} else {
			break
		}
	}
	end := 0
	for end < len(text) && (text[end] == '.' || text[end] >= '0' && text[end] <= '9') {
		end++
	}
	// As in C's atof, a second dot ends the number, and no digits mean 0.
	parts := strings.Split(string(text[:end])+".", ".")
	n, err := strconv.ParseFloat("0"+parts[0]+"."+parts[1], 64)
	if err != nil {
		n = 0
	}
	if root {
		n = math.Sqrt(n)
	}
	if inverse && n != 0 {
		n = 1 / n
	}
	return n, text[end:]
}
