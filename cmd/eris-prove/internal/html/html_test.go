package html_test

import (
	"context"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"eris-prove/cmd/eris-prove/internal/html"
	"eris-prove/prover"
	"eris-prove/stdlib"
	"eris-prove/tactics"
)

const baseText = "(* Shared. *)\nProgram die _ := rand 5.\n"

const lessonText = `(* # Dice </title><script>document.title = "broken"</script>

   Roll ` + "`die ()`" + ` once: <img src=x onerror="document.title = 'broken'"> ![x](x.png) 2 * x * y. *)
Import base.

Lemma no_six : {{ ↯ (1/6) }} die () {{ v, ⌜v ≠ #5⌝ }}.
Proof.
  iIntros "H". (* </pre><b>bold</b> *)
  wp_rec.
  wp_rand_avoid [5] as n.
  done.
Qed.

Lemma wrong (n : int) : n < length [n].
Proof. lia. Qed.
`

// writeSite gives the URL of the lesson's page, and its diagnostics.
func writeSite(t *testing.T) (page *url.URL, diagnostics []prover.Diagnostic) {
	folder := t.TempDir()
	site := html.Site{Prover: prover.New(prover.Config{Tactics: tactics.Table(), Library: stdlib.Files()}), Sources: []html.Source{
		{Path: filepath.Join(folder, "base.proof"), Text: baseText}, {Path: filepath.Join(folder, "lesson #1.proof"), Text: lessonText},
	}}
	html.Name(site.Sources)
	for _, source := range site.Sources {
		must(t, os.WriteFile(source.Path, []byte(source.Text), 0o644))
		content, found, err := site.Page(t.Context(), source)
		must(t, err)
		page, diagnostics = &url.URL{Scheme: "file", Path: filepath.ToSlash(filepath.Join(folder, source.Page))}, found
		must(t, os.WriteFile(page.Path, content, 0o644))
	}
	return page, diagnostics
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestAMistakeIsOnThePageAndReturned(t *testing.T) {
	page, diagnostics := writeSite(t)
	content, err := os.ReadFile(page.Path)
	must(t, err)
	if len(diagnostics) != 1 || !strings.Contains(string(content), `<span class="answer error">lia:`) {
		t.Errorf("the diagnostics are %v; want the one of lia, also on the page", diagnostics)
	}
}

func browser(t *testing.T) context.Context {
	path, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("this test needs chromium on the PATH")
	}
	// The defaults turn off background networking, and the sandbox only for root.
	allocator, stopAllocator := chromedp.NewExecAllocator(context.Background(), append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(path), chromedp.DisableGPU, chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))...)
	ctx, stop := chromedp.NewContext(allocator)
	t.Cleanup(func() {
		stop()
		stopAllocator()
	})
	return ctx
}

func TestInABrowser(t *testing.T) {
	ctx := browser(t)
	page, _ := writeSite(t)
	do := func(steps ...chromedp.Action[chromedp.Void]) {
		t.Helper()
		must(t, chromedp.Do(ctx, steps...))
	}
	read := func(expression string) string {
		t.Helper()
		value, err := chromedp.Run(ctx, chromedp.Evaluate[string]("String("+expression+")"))
		must(t, err)
		return value
	}
	expect := func(expression, part string) {
		t.Helper()
		if value := read(expression); !strings.Contains(value, part) {
			t.Errorf("%s is %q; want %q in it", expression, value, part)
		}
	}
	// point finds the middle of a step's first letter.
	point := func(step string) (x, y float64) {
		t.Helper()
		place, err := chromedp.Run(ctx, chromedp.Evaluate[[]float64](
			"(r => [r.left + 3, r.top + r.height / 2])(document.querySelectorAll('.step')["+step+"].getClientRects()[0])"))
		must(t, err)
		return place[0], place[1]
	}
	const goal = "document.getElementById('goal').textContent"
	do(chromedp.EmulateViewport(1500, 900), chromedp.Navigate(page.String()))

	expect("document.title", "Dice </title><script>")
	expect("document.querySelector('main').textContent", `<img src=x onerror="document.title = 'broken'"> ![x](x.png) 2 * x * y.`)
	expect("document.querySelector('p code').textContent", "die ()")
	expect("document.querySelectorAll('img, b, main script').length + performance.getEntriesByType('resource').length === 0", "true")

	do(chromedp.MouseClickXY(point("2")))
	expect(goal, `"H" : ↯ (1/6)`)
	do(chromedp.KeyEvent(kb.ArrowRight))
	expect("document.querySelector('#goal .redex').textContent", "rand 5")
	do(chromedp.KeyEvent(kb.ArrowDown))
	expect("[...document.querySelectorAll('#goal .changed')].map(m => m.textContent)", "Hn : 0 ≤ n ≤ 5")
	do(chromedp.KeyEvent(kb.ArrowLeft))
	expect("document.querySelector('.current').textContent", "wp_rec.")
	x, y := point("5")
	do(chromedp.MouseEvent("mouseMoved", x, y))
	expect(goal, "Qed")

	const background = "getComputedStyle(document.body).backgroundColor"
	before := read(background)
	read("document.getElementById('theme').click()")
	if read(background) == before {
		t.Error("the theme button changed nothing")
	}

	const linkTo = "(name => [...document.querySelectorAll('.code a')].find(a => a.textContent === name))"
	expect("document.querySelector("+linkTo+"('length').hash).textContent", "Fixpoint length")
	do(chromedp.Navigate(read(linkTo + "('die').href")))
	expect("document.querySelector(':target + span').textContent", "Program die")
}
