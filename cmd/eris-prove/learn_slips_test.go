//go:build unix

package main

import "testing"

func TestLearnForgivesSlips(t *testing.T) {
	const prompt = "still_raining> "
	l := startLesson(t, t.TempDir())
	l.press("", "Enter to go on> ")
	l.press(":go 1.1\r", prompt)
	l.press("intros A\r", "..> ")
	l.press("B\r", "..> ")
	l.press("exact A.\r", "one is put in", "No goals are left", prompt)
	l.press("qed.\r", "still_raining is proved.", "Enter to go on> ")
	l.press(":mine\r", "intros A", "B.", "exact A.", "Enter to go on> ")
	l.press(":go 3.2\r", "transfer> ")
	l.press("iIntros \"H\". wp_load.\r", "wp_load: ", "\r\n  ", "iDestruct", "  | ", "transfer> ")
}
