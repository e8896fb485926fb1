package reader

import (
	"bytes"
	"errors"

	"github.com/seqrepeat/seqrepeat/generalized/text"
	"github.com/seqrepeat/seqrepeat/reader/internal/source"
)

// A sink takes records as they are parsed.
type sink interface {
	StartRecord(name []byte)
	// AppendLines takes letters up to the first that is outside the alphabet, so that clean lines
	// need no look from the parser. It may pass over line ends. It returns how many
	// bytes it read, and how many of them were letters.
	AppendLines(data []byte) (read, letters int)
}

// A parser reads one FASTA or FASTQ file, or a [draft] of it, in one pass and with
// no more memory than a header takes.
type parser struct {
	cursor
	sink     sink
	alphabet text.Alphabet
	guessed  bool // the alphabet was detected
	format   format
	offered  *parser // at the end of a [draft] that starts at the cursor

	header, name []byte // of the current record
	after        spot   // in its sequence
	stopLine     int    // of the asterisk that has ended that, or 0

	records, symbols int
	stops            int // the asterisks that ended a protein
	oddities         oddities
}

var errEmpty = errors.New("the file is empty")

// parse reads the file, which starts with head. A sequence without a header gets the
// given name.
func (p *parser) parse(head []byte, name string) error {
	var err error
	if p.alphabet == text.Bytes {
		err = p.parseText(head, name)
	} else {
		err = p.parseSequences(head, name)
	}
	if fault := p.fault(); fault != nil && p.lines > 0 {
		return p.errorf("%w", fault)
	} else if fault != nil {
		return fault
	}
	if err == nil && p.symbols == 0 {
		p.oddities.note(noSequence, 1)
	}
	return err
}

func (p *parser) parseSequences(head []byte, name string) error {
	_, titles, err := inspect(head)
	if err != nil {
		return err
	}
	for range titles {
		_ = p.skipBlanks() // it has then taken the title's first character
		p.oddities.note(title, p.lines+1)
		p.skipLine()
	}
	if err := p.skipBlanks(); err != nil {
		return err
	}
	if !p.more() {
		return errEmpty
	}
	switch p.format = formatOf(p.rest[0]); p.format {
	case fasta:
		return p.parseFASTA()
	case fastq:
		return p.parseFASTQ()
	}
	p.startRecord([]byte(name))
	return p.parseFromSequence()
}

// parseFromSequence reads on from within a sequence that is bare or in FASTA.
func (p *parser) parseFromSequence() error {
	if _, err := p.sequence(); err != nil {
		return err
	}
	if p.format == bare && p.more() {
		return p.errorf(headless)
	}
	return p.parseFASTA()
}

func (p *parser) parseFASTA() error {
	for p.more() {
		if err := p.readHeader(); err != nil {
			return err
		}
		if _, err := p.sequence(); err != nil {
			return err
		}
	}
	return nil
}

func (p *parser) startRecord(name []byte) {
	p.records++
	p.name = name
	p.sink.StartRecord(name)
}

// readHeader starts the record at whose '>' or '@' the cursor stands.
func (p *parser) readHeader() error {
	line := p.lines + 1
	p.take()
	p.header = p.header[:0]
	for last := false; !last; {
		var piece []byte
		piece, last = p.piece()
		if p.header = append(p.header, piece...); len(p.header) > maxHeader {
			return lineError(line, "the header is longer than the limit of %d bytes", maxHeader)
		}
	}
	if bytes.IndexByte(p.header, 0) >= 0 {
		return lineError(line, "the header holds zero bytes; the file looks damaged")
	}
	name := firstWord(p.header)
	if len(name) == 0 {
		p.oddities.note(nameless, line)
		name = []byte("unnamed")
	} else if !isOneWord(name) && !bytes.Contains(p.header, name) {
		p.oddities.note(latin1, line)
	}
	p.startRecord(name)
	return nil
}

// firstWord returns the name in a header as UTF-8.
func firstWord(header []byte) []byte {
	for len(header) > 0 && header[0] <= ' ' {
		header = header[1:]
	}
	if end := printablePrefix(header); end == len(header) || header[end] <= ' ' {
		return header[:end]
	}
	name := bytes.TrimLeftFunc(source.UTF8(header), isBlank)
	if end := bytes.IndexFunc(name, func(r rune) bool { return r < ' ' || isBlank(r) }); end >= 0 {
		name = name[:end]
	}
	return name
}

// skipBlanks moves to the next thing that is neither blank nor a comment. Outside
// ASCII, only a title can start with anything but a blank.
func (p *parser) skipBlanks() error {
	for p.more() {
		switch c := p.rest[0]; {
		case c == ';':
			p.skipLine()
		case c >= 0x80:
			if r := p.takeRune(); !isBlank(r) {
				return p.errorf("%q cannot start a record", r)
			}
		case c <= ' ' && isBlank(rune(c)):
			p.take()
		default:
			return nil
		}
	}
	return nil
}
