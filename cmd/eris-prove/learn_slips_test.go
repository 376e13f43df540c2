//go:build unix

package main

import "testing"

func TestLearnForgivesSlips(t *testing.T) {
	const prompt = "still_raining> "
	l := startTerminal(t, t.TempDir(), "learn")
	l.await("Enter to go on> ")
	l.press(":go 1.1\r")
	l.await(prompt)
	l.press("intros A\r")
	l.await("..> ")
	l.press("B\r")
	l.await("..> ")
	l.press("exact A.\r")
	l.await("one is put in", "No goals are left", prompt)
	l.press("qed.\r")
	l.await("still_raining is proved.", "Enter to go on> ")
	l.press(":mine\r")
	l.await("intros A", "B.", "exact A.", "Enter to go on> ")
	l.press(":go 3.2\r")
	l.await("transfer> ")
	l.press("iIntros \"H\". wp_load.\r")
	l.await("wp_load: ", "\n  ", "iDestruct", "  | ", "transfer> ")
}
