//go:build !(linux || darwin || freebsd || netbsd || openbsd)

package journal

import "os"

func lock(*os.File) bool { return true }
