GOLANGCI_LINT_VERSION := v2.15.0
GOLANGCI_LINT := .tools/golangci-lint-$(GOLANGCI_LINT_VERSION)

VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo unreleased)
PREFIX ?= $(HOME)/.local
DIST ?= dist
PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64
FUZZTIME ?= 30s

BIN = $(DESTDIR)$(PREFIX)/bin
SHARE = $(DESTDIR)$(PREFIX)/share

.PHONY: build run test lint bench fuzz install uninstall dist clean

build:
	go build -ldflags "-X main.version=$(VERSION)" -o eris-prove ./cmd/eris-prove

run: build
	@./eris-prove

test:
	go test ./...

lint: $(GOLANGCI_LINT)
	go vet ./...
	$(GOLANGCI_LINT) run ./...

bench:
	go test ./cmd/eris-prove -run '^$$' -bench BenchmarkCheck -benchtime 5x
	go test -p 1 ./cmd/eris-prove ./prover/machine ./tactics -run '^$$' \
		-bench 'GradeAClass|FortyFlips|BenchmarkAuto|Explore/(ruin|binomial|wide)' -benchtime 1x -benchmem

fuzz:
	go test ./syntax -run '^$$' -fuzz FuzzParse -fuzztime $(FUZZTIME)
	go test ./prover/elab -run '^$$' -fuzz FuzzTerm -fuzztime $(FUZZTIME)
	go test ./tactics -run TestMutatedProofs -mutations 200 -timeout 0

install: build
	$(MAKE) uninstall
	mkdir -p "$(BIN)" "$(SHARE)/eris-prove"
	cp eris-prove "$(BIN)/"
	cp -R README.md docs proofs "$(SHARE)/eris-prove/"
	find "$(SHARE)/eris-prove" -name '*.go' -exec rm {} +
	mkdir -p "$(SHARE)/bash-completion/completions" "$(SHARE)/zsh/site-functions" "$(SHARE)/fish/vendor_completions.d"
	./eris-prove completion bash > "$(SHARE)/bash-completion/completions/eris-prove"
	./eris-prove completion zsh > "$(SHARE)/zsh/site-functions/_eris-prove"
	./eris-prove completion fish > "$(SHARE)/fish/vendor_completions.d/eris-prove.fish"

uninstall:
	rm -f "$(BIN)/eris-prove" "$(SHARE)/bash-completion/completions/eris-prove" \
		"$(SHARE)/zsh/site-functions/_eris-prove" "$(SHARE)/fish/vendor_completions.d/eris-prove.fish"
	rm -rf "$(SHARE)/eris-prove"

dist:
	go run ./cmd/eris-prove/internal/release "$(VERSION)" "$(DIST)" $(PLATFORMS)

clean:
	rm -rf eris-prove dist .tools

$(GOLANGCI_LINT):
	GOBIN=$(CURDIR)/.tools go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_LINT_VERSION)
	mv .tools/golangci-lint $@
