package reader

import "bytes"

// parseText reads the text alphabet, in which every byte is a symbol: FASTA without
// its line ends, or else the whole file as one record.
func (p *parser) parseText(head []byte, name string) error {
	if !isTextFASTA(head) {
		return p.wholeFile(name)
	}
	for p.more() {
		if p.at('>') {
			if err := p.readHeader(); err != nil {
				return err
			}
			continue
		}
		for last := false; !last; {
			var piece []byte
			piece, last = p.piece()
			p.addVerbatim(piece)
		}
	}
	return nil
}

func isTextFASTA(head []byte) bool { return bytes.HasPrefix(bytes.TrimLeft(head, "\r\n"), []byte(">")) }

// wholeFile takes the blocks as they are. It holds back what may be the final line end.
func (p *parser) wholeFile(name string) error {
	p.startRecord([]byte(name))
	var held []byte
	for p.err == nil {
		var block []byte
		block, p.err = p.next()
		held = append(held, block...)
		sure := bytes.TrimSuffix(bytes.TrimSuffix(held, []byte("\n")), []byte("\r"))
		p.addVerbatim(sure)
		held = append(held[:0], held[len(sure):]...)
	}
	if p.symbols == 0 {
		return errEmpty
	}
	return nil
}

func (p *parser) addVerbatim(data []byte) {
	_, letters := p.sink.AppendLines(data)
	p.symbols += letters
}
