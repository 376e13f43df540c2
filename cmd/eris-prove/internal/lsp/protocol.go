package lsp

// The part of the Language Server Protocol that the server speaks.

type position struct {
	Line      int `json:"line"`
	Character int `json:"character"` // in UTF-16 code units
}

type textRange struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

type location struct {
	URI   string    `json:"uri"`
	Range textRange `json:"range"`
}

// params has the fields of every request and notification about a document.
type params struct {
	TextDocument struct {
		URI     string `json:"uri"`
		Version int    `json:"version"`
		Text    string `json:"text"`
	} `json:"textDocument"`
	Position       position `json:"position"`
	ContentChanges []change `json:"contentChanges"`
}

// A change is the whole new text.
type change struct {
	Text string `json:"text"`
}

type severity int

const (
	severityError severity = iota + 1
	severityWarning
	severityInformation
)

type diagnostic struct {
	Range    textRange `json:"range"`
	Severity severity  `json:"severity"`
	Code     string    `json:"code,omitempty"`
	Source   string    `json:"source"`
	Message  string    `json:"message"`
}

type publishedDiagnostics struct {
	URI         string       `json:"uri"`
	Version     int          `json:"version"`
	Diagnostics []diagnostic `json:"diagnostics"`
}

type markup struct {
	Kind  string `json:"kind"`
	Value string `json:"value"`
}

type hover struct {
	Contents markup `json:"contents"`
}

// goalAnswer answers the server's own request, eris/goal.
type goalAnswer struct {
	Text string `json:"text"`
}

type textEdit struct {
	Range   textRange `json:"range"`
	NewText string    `json:"newText"`
}

type completionItem struct {
	Label    string   `json:"label"`
	Detail   string   `json:"detail,omitempty"`
	TextEdit textEdit `json:"textEdit"`
}

type completionList struct {
	IsIncomplete bool             `json:"isIncomplete"`
	Items        []completionItem `json:"items"`
}

type symbolKind int

const (
	symbolFunction symbolKind = 12
	symbolConstant symbolKind = 14
	symbolStruct   symbolKind = 23
)

type documentSymbol struct {
	Name           string     `json:"name"`
	Detail         string     `json:"detail"`
	Kind           symbolKind `json:"kind"`
	Range          textRange  `json:"range"`
	SelectionRange textRange  `json:"selectionRange"`
}

type semanticTokens struct {
	Data []int `json:"data"`
}

// capabilities answers initialize. Documents are sent whole; the order of tokenTypes is that of tokenType.
const capabilities = `{
  "serverInfo": {"name": "eris-prove"},
  "capabilities": {
    "textDocumentSync": {"openClose": true, "change": 1, "save": true},
    "hoverProvider": true,
    "definitionProvider": true,
    "documentSymbolProvider": true,
    "completionProvider": {"triggerCharacters": ["\\", "\""]},
    "semanticTokensProvider": {
      "full": true,
      "legend": {
        "tokenTypes": ["keyword", "macro", "function", "method", "type", "variable", "number", "string", "comment", "operator"],
        "tokenModifiers": []
      }
    }
  }
}`
