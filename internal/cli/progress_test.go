package cli

import "testing"

func TestProgressLineFitsTheTerminal(t *testing.T) {
	for width, want := range map[int]string{0: "0123456789", 2: "", 11: "01234", 16: "0123456789", 80: "0123456789"} {
		if got := fitLine("0123456789", width); got != want {
			t.Errorf("width %d: got %q, want %q", width, got, want)
		}
	}
}
