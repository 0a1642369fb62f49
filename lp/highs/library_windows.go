package highs

import "golang.org/x/sys/windows"

func openShared(path string) (uintptr, error) {
	// The flag finds the library's own dependencies beside it.
	shared, err := windows.LoadLibraryEx(path, 0, windows.LOAD_WITH_ALTERED_SEARCH_PATH)
	return uintptr(shared), err
}

func findSymbol(shared uintptr, name string) (uintptr, error) {
	return windows.GetProcAddress(windows.Handle(shared), name)
}
