package syntax

import (
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Decode returns the text of a file, however an editor saved it: as UTF-8 with no
// byte-order mark, with \n for every line ending, and with accents composed (NFC).
// It reads UTF-8 and UTF-16. Bytes of a legacy code page are tolerated in comments.
func Decode(data []byte) (string, error) {
	if len(data) > MaxFileSize {
		return "", limitAt(Span{startOfText, startOfText}, "this file is larger than %d MB", MaxFileSize>>20)
	}
	text := string(data)
	if order := utf16Order(data); order != nil {
		if len(data)%2 != 0 {
			return "", errorAt(Span{startOfText, startOfText}, "this file looks like UTF-16 but is cut short; save it as UTF-8")
		}
		units := make([]uint16, len(data)/2)
		for i := range units {
			units[i] = order.Uint16(data[2*i:])
		}
		text = string(utf16.Decode(units))
	}
	text = strings.TrimPrefix(text, "\ufeff")
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	if !utf8.ValidString(text) {
		var err *Error
		if text, err = repairComments(text); err != nil {
			return "", err
		}
	}
	if text = norm.NFC.String(text); hasTooManySentences(text) {
		return "", limitAt(Span{startOfText, startOfText}, "this file has more than %d sentences", MaxSentences)
	}
	return text, nil
}

func hasTooManySentences(text string) bool {
	for i, count := 0, 0; count+len(text)-i > MaxSentences; count++ {
		if i, _ = skipComments(text, i); i == len(text) {
			return false
		} else if count == MaxSentences {
			return true
		}
		i, _ = sentenceEnd(text, i)
	}
	return false
}

// utf16Order recognises UTF-16 by its byte-order mark, or by a first character in ASCII.
func utf16Order(data []byte) binary.ByteOrder {
	switch {
	case len(data) < 2:
		return nil
	case data[0] == 0xff && data[1] == 0xfe, data[0] != 0 && data[1] == 0:
		return binary.LittleEndian
	case data[0] == 0xfe && data[1] == 0xff, data[0] == 0 && data[1] != 0:
		return binary.BigEndian
	}
	return nil
}

// repairComments reads stray bytes in comments as Latin-1, and refuses them elsewhere.
func repairComments(text string) (string, *Error) {
	var b strings.Builder
	commentUntil, stringUntil := 0, 0
	for i, r := range text {
		if i >= commentUntil && i >= stringUntil {
			if r == '"' {
				stringUntil, _ = stringEnd(text, i)
			} else if strings.HasPrefix(text[i:], "(*") {
				commentUntil, _ = commentEnd(text, i)
			}
		}
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], "\ufffd") {
			if i >= commentUntil {
				c := cursor{text: text, pos: startOfText}
				where := Span{Start: c.moveTo(i)}
				where.End = c.moveTo(i + 1)
				return "", errorAt(where, "the byte 0x%02X is not UTF-8; save the file as UTF-8", text[i])
			}
			if text[i] >= 0xa0 {
				r = rune(text[i])
			}
		}
		b.WriteRune(r)
	}
	return b.String(), nil
}
