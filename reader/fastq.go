package reader

import "cmp"

func (p *parser) parseFASTQ() error {
	for p.more() {
		if p.offered != nil && p.adoptDraft() {
			continue
		}
		if !p.at('@') {
			return p.errorf("after record %q, a header should start with '@', not %q", p.name, p.takeRune())
		}
		if err := p.readHeader(); err != nil {
			return err
		}
		width, err := p.sequence()
		if err != nil {
			return err
		}
		if !p.more() {
			return p.truncated()
		}
		if p.take(); p.at('\n') { // the '+', which is mostly alone
			p.take()
		} else {
			p.skipLine()
		}
		if err := p.skipQuality(width); err != nil {
			return err
		}
	}
	return nil
}

func (p *parser) truncated() error {
	return p.errorf("the file ends inside record %q; it looks truncated", p.name)
}

// skipQuality moves past the quality of a sequence of the given width, and the blanks
// after it. Any character can start one of its lines, so only counting tells where it ends.
func (p *parser) skipQuality(width int) error {
	line, seen := p.lines+1, 0
	likely := 0 // the length up to the first line that may be the next header
	for seen < width {
		if !p.more() {
			if likely > 0 {
				break
			}
			return p.truncated()
		}
		if likely == 0 && p.at('@') {
			likely = seen
		}
		seen += p.skipQualityLine(width - seen)
	}
	if err := p.skipBlanks(); err != nil {
		return err
	}
	if seen != width || likely > 0 && p.more() && !p.at('@') {
		return lineError(line, "record %q has a sequence of length %d and a quality of length %d", p.name, width, cmp.Or(likely, seen))
	}
	return nil
}

// skipQualityLine returns the number of symbols on a line. It stops at a
// header that is glued to the last symbol that is wanted.
func (p *parser) skipQualityLine(wanted int) (symbols int) {
	if wanted < len(p.rest) && p.rest[wanted] == '\n' && printablePrefix(p.rest) == wanted {
		p.rest, p.lines = p.rest[wanted+1:], p.lines+1
		return wanted
	}
	for p.more() {
		if symbols == wanted && p.at('@') {
			p.oddities.note(gluedHeader, p.lines+1)
			break
		}
		c := p.take()
		if c == '\n' {
			break
		}
		if isPrintable(c) {
			symbols++
		}
	}
	return symbols
}
