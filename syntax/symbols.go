package syntax

import "slices"

// Symbol is a piece of notation with the ways to type it.
type Symbol struct {
	Unicode string
	ASCII   string   // empty for a letter
	Escapes []string // what Tab turns into Unicode, with the backslash
}

// Symbols returns the symbols of the language, then the letters that have an escape.
func Symbols() []Symbol {
	all := slices.Concat(notation, letters)
	for i := range all {
		all[i].Escapes = slices.Clone(all[i].Escapes)
	}
	return all
}

func symbol(unicode, ascii string, escapes ...string) Symbol {
	return Symbol{Unicode: unicode, ASCII: ascii, Escapes: escapes}
}

var notation = []Symbol{
	symbol("∀", "forall", `\forall`, `\all`),
	symbol("∃", "exists", `\exists`, `\ex`),
	symbol("→", "->", `\to`, `\rightarrow`),
	symbol("↔", "<->", `\iff`, `\leftrightarrow`),
	symbol("∧", `/\`, `\and`, `\land`, `\wedge`),
	symbol("∨", `\/`, `\or`, `\lor`, `\vee`),
	symbol("¬", "~", `\not`, `\neg`),
	symbol("≠", "<>", `\ne`, `\neq`),
	symbol("≤", "<=", `\le`, `\leq`),
	symbol("≥", ">=", `\ge`, `\geq`),
	symbol("∈", `\in`, `\in`),
	symbol("∉", `\notin`, `\notin`),
	symbol("∑", `\sum`, `\sum`),
	symbol("∗", "**", `\star`, `\sep`, `\ast`),
	symbol("-∗", "-*", `\wand`),
	symbol("⊢", "|-", `\vdash`, `\entails`),
	symbol("⊣⊢", "-||-", `\equiv`, `\dashv`),
	symbol("⌜", "[|", `\lc`, `\ulcorner`),
	symbol("⌝", "|]", `\rc`, `\urcorner`),
	symbol("↦", "|->", `\mapsto`),
	symbol("↦∗", "|->*", `\array`),
	symbol("↪", "~>", `\tape`, `\hookrightarrow`),
	symbol("↯", `\ec`, `\ec`, `\lightning`),
	symbol("□", `\box`, `\box`),
	symbol("▷", `\later`, `\later`),
}

var letters = []Symbol{
	symbol("α", "", `\alpha`), symbol("β", "", `\beta`), symbol("γ", "", `\gamma`),
	symbol("δ", "", `\delta`), symbol("ε", "", `\eps`, `\epsilon`), symbol("ζ", "", `\zeta`),
	symbol("η", "", `\eta`), symbol("θ", "", `\theta`), symbol("ι", "", `\iota`),
	symbol("κ", "", `\kappa`), symbol("λ", "", `\lambda`), symbol("μ", "", `\mu`),
	symbol("ν", "", `\nu`), symbol("ξ", "", `\xi`), symbol("π", "", `\pi`),
	symbol("ρ", "", `\rho`), symbol("σ", "", `\sigma`), symbol("τ", "", `\tau`),
	symbol("φ", "", `\phi`), symbol("χ", "", `\chi`), symbol("ψ", "", `\psi`),
	symbol("ω", "", `\omega`), symbol("Γ", "", `\Gamma`), symbol("Δ", "", `\Delta`),
	symbol("Θ", "", `\Theta`), symbol("Λ", "", `\Lambda`), symbol("Ξ", "", `\Xi`),
	symbol("Π", "", `\Pi`), symbol("Σ", "", `\Sigma`), symbol("Φ", "", `\Phi`),
	symbol("Ψ", "", `\Psi`), symbol("Ω", "", `\Omega`), symbol("ö", "", `\oe`),
	symbol("₀", "", `\0`), symbol("₁", "", `\1`), symbol("₂", "", `\2`), symbol("₃", "", `\3`),
}

// punctuation has one spelling.
var punctuation = []string{
	"(", ")", "[", "]", "{", "}", "{{", "}}", "[{", "}]", "<{", "}>",
	",", ";", ";;", ":", ":=", "::", ".", "..", "|", "||", "&", "&&", "=>", "<-",
	"=", "==", "<", ">", "+", "++", "-", "*", "/", "^", "!", "!!", "#", "@", "?", "%", "$", "$!",
}

// lookalikes are what a paper's PDF or another language has for our symbols.
var lookalikes = map[string]string{
	"−": "-", "−∗": "-∗", "−*": "-∗", "↦*": "↦∗", "|->**": "↦∗", "×": "*", "·": "*", "⋅": "*",
	"⇒": "=>", "←": "<-", "⟶": "→", "⟹": "→", "⟷": "↔", "⟺": "↔", "⩽": "≤", "⩾": "≥",
	"!=": "≠", "◻": "□", "☐": "□", "⊳": "▷", "▹": "▷", "≔": ":=", "↦→": "↦", "↩→": "↪",
}
