package safetext

import (
	"crypto/sha256"
	"fmt"
	"regexp"
	"strings"
)

const maxPlainName = 48

var (
	plainName    = regexp.MustCompile(`^[a-z0-9][a-z0-9_-]*$`)
	deviceName   = regexp.MustCompile(`^(con|prn|aux|nul|com[0-9]|lpt[0-9])$`)
	notNameParts = regexp.MustCompile(`[^a-z0-9]+`)
)

// FileName turns any text into the name of a file, without an extension, that is valid on Linux, macOS and
// Windows. Different texts get different names, even where the file system ignores case. A short name of
// lower-case ASCII letters, digits, "-" and "_" stays as it is; any other gains "~" and a hash.
//
// Memory cards are found by these names, so the result for a given text must never change.
func FileName(text string) string {
	if len(text) <= maxPlainName && plainName.MatchString(text) && !deviceName.MatchString(text) {
		return text
	}
	readable := notNameParts.ReplaceAllString(strings.Map(lowerASCII, text), "-")
	readable = strings.Trim(readable[:min(len(readable), maxPlainName)], "-")
	if readable == "" {
		readable = "game"
	}
	sum := sha256.Sum256([]byte(text))
	return fmt.Sprintf("%s~%x", readable, sum[:10])
}

// lowerASCII leaves other scripts alone, because their case mappings change with the version of Unicode.
func lowerASCII(r rune) rune {
	if 'A' <= r && r <= 'Z' {
		return r + 'a' - 'A'
	}
	return r
}
