package tree

// A path is the pins of the case that a worker is at.
type path struct {
	pins    []uint32
	byInput []uint32 // the pin on each input, or noPin
	mask    uint32
}

func newPath(s *space) path {
	p := path{byInput: make([]uint32, 1<<s.k), mask: 1<<s.k - 1}
	for x := range p.byInput {
		p.byInput[x] = noPin
	}
	return p
}

func (p *path) set(pins []uint32) {
	for len(p.pins) > 0 {
		p.pop()
	}
	for _, z := range pins {
		p.push(z)
	}
}

func (p *path) push(z uint32) { p.pins, p.byInput[z&p.mask] = append(p.pins, z), z }

func (p *path) pop() {
	last := len(p.pins) - 1
	p.byInput[p.pins[last]&p.mask], p.pins = noPin, p.pins[:last]
}

func (p *path) has(z uint32) bool { return p.byInput[z&p.mask] == z }

func (p *path) free(x uint32) bool { return p.byInput[x] == noPin }
