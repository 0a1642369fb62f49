//go:build unix

package highs

import "github.com/ebitengine/purego"

func openShared(path string) (uintptr, error) {
	return purego.Dlopen(path, purego.RTLD_NOW|purego.RTLD_LOCAL)
}

func findSymbol(shared uintptr, name string) (uintptr, error) { return purego.Dlsym(shared, name) }
