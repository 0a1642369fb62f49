package highs

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// brokenInstallation returns a folder whose library is a text file.
func brokenInstallation(t *testing.T) string {
	t.Helper()
	folder := t.TempDir()
	must(t, os.WriteFile(filepath.Join(folder, libraryNames()[0]), []byte("text"), 0o666))
	return folder
}

func TestAbsentLibrarySaysHowToGetIt(t *testing.T) {
	_, err := locate("", []string{t.TempDir(), brokenInstallation(t)})
	if !errors.Is(err, ErrNotInstalled) || !strings.Contains(err.Error(), "scripts/install-highs") || !strings.Contains(err.Error(), "unusable") {
		t.Errorf("got %v", err)
	}
}

func TestWrongChoiceDoesNotFallBack(t *testing.T) {
	for _, chosen := range []string{filepath.Join(t.TempDir(), "missing"), t.TempDir(), brokenInstallation(t)} {
		_, err := locate(chosen, []string{os.Getenv(pathVariable)})
		if err == nil || errors.Is(err, ErrNotInstalled) || !strings.HasPrefix(err.Error(), pathVariable+"="+chosen) {
			t.Errorf("%s: got %v", chosen, err)
		}
	}
}

// libraryFile returns the file that $GADGETSEARCH_HIGHS stands for.
func libraryFile(t *testing.T) string {
	t.Helper()
	needLibrary(t)
	path, err := filepath.Abs(os.Getenv(pathVariable))
	must(t, err)
	return append(librariesIn(path), path)[0]
}

func TestLibraryIsFound(t *testing.T) {
	file := libraryFile(t)
	for _, chosen := range []string{file, filepath.Dir(file)} {
		_, err := locate(chosen, nil)
		must(t, err)
	}
	_, err := locate("", []string{brokenInstallation(t), filepath.Dir(file)})
	must(t, err)
	if version, err := Load(); err != nil || !strings.HasPrefix(version, "1.") {
		t.Errorf("got version %q, %v", version, err)
	}
}

func TestInstallScriptsFolderComesFirst(t *testing.T) {
	data := t.TempDir()
	t.Setenv("XDG_DATA_HOME", data)
	if got := searchFolders()[0]; got != filepath.Join(data, "gadgetsearch", "highs") {
		t.Errorf("got %s", got)
	}
}
