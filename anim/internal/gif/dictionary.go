package gif

// A dictionary finds the code of a string from that of its parent and its last symbol. It is a hash table, since
// an array of all pairs has two megabytes, and waiting for those takes most of LZW's time.
//
// An entry holds the symbol, the parent and the code, from its highest bits down, and is 0 while it is free.
type dictionary [slotCount]uint32

const (
	slotBits  = 15 // at most an eighth are taken, so few searches need a second look
	slotCount = 1 << slotBits
	slotStep  = maxCodes + 3 // odd, and long enough to leave the crowd of one symbol's entries
)

// home is where the search for a string begins. Only the symbol is scrambled, since
// that is known early; the parent comes from the search before.
func home(parent uint16, symbol uint8) uint32 {
	const golden = 0x9e3779b1
	return uint32(parent) ^ uint32(symbol)*golden>>(32-slotBits)
}

func stringKey(parent uint16, symbol uint8) uint32 { return uint32(symbol)<<maxWidth | uint32(parent) }

// child returns 0 if there is no such string.
func (d *dictionary) child(parent uint16, symbol uint8) uint16 {
	for at := home(parent, symbol); ; at += slotStep {
		entry := d[at%slotCount]
		if entry>>maxWidth == stringKey(parent, symbol) || entry == 0 {
			return uint16(entry % maxCodes)
		}
	}
}

func (d *dictionary) add(parent uint16, symbol uint8, code uint16) {
	at := home(parent, symbol)
	for d[at%slotCount] != 0 {
		at += slotStep
	}
	d[at%slotCount] = stringKey(parent, symbol)<<maxWidth | uint32(code)
}
