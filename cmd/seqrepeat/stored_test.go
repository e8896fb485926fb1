package main

import (
	"archive/zip"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// The archive has a folder for each table, with the two parts that another version wrote
// in format 1, and the output of the unsharded run in each format. It is never made anew:
// every later release has to merge these parts.
func TestPartsOfTheFirstFormatStillMerge(t *testing.T) {
	archive, err := zip.OpenReader("testdata/parts-v1.zip")
	if err != nil {
		t.Fatal(err)
	}
	defer archive.Close()
	f := newFolder(t)
	if err := os.CopyFS(f.dir, archive); err != nil {
		t.Fatal(err)
	}
	outputs, err := fs.Glob(archive, "*/whole.*")
	if err != nil || len(outputs) == 0 {
		t.Fatalf("the archive has no outputs: %v", err)
	}
	for _, output := range outputs {
		job, format, _ := strings.Cut(output, "/whole.")
		got := f.run("seqrepeat merge -f " + format + " " + filepath.Join(job, "1.part") + " " + filepath.Join(job, "2.part"))
		if want := f.read(output); got != want {
			t.Errorf("%s: merged to\n%.1000s\nwant\n%.1000s", output, got, want)
		}
	}
}
