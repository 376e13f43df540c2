//go:build unix

package main

import "testing"

func TestLearnInATerminal(t *testing.T) {
	const prompt = "still_raining> "
	home := t.TempDir()
	l := startTerminal(t, home, "learn")
	l.await("Saying why", "Enter to go on> ")
	l.press("\r")
	l.await("if P then Q", "Enter to go on> ")
	l.press("\r")
	l.await("wet_street", "Enter for the next step> ")
	l.press("\r")
	l.await("Hrain : rain", "Enter for the next step> ")
	l.press(":skip\r")
	l.await("exercise 1 of", prompt)
	l.press("auto.\r")
	l.await("without auto", prompt)
	l.press("intros A\r")
	l.await("Type a full stop", "..> ")
	l.press(":hint\r")
	l.await("Hint 1 of", prompt)
	l.press("intros A B.\r")
	l.await("B : cold", prompt)
	l.kill()

	l = startTerminal(t, home, "learn")
	l.await("Welcome back", "intros A B.", "B : cold", prompt)
	l.press("exact A. Qed.\r")
	l.await("still_raining is proved.", "Enter to go on> ")
	l.press(":list\r")
	l.await("1 of 7", "Enter to go on> ")
	l.press(keyEnd)
	l.await("Your progress is saved.")
	l.awaitExit()
}
