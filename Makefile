GOLANGCI_LINT_VERSION := v2.15.0
GOLANGCI_LINT := .tools/golangci-lint-$(GOLANGCI_LINT_VERSION)

.PHONY: build run test lint bench clean

build:
	go build -o eris-prove ./cmd/eris-prove

run: build
	@./eris-prove

test:
	go test ./...

lint: $(GOLANGCI_LINT)
	go vet ./...
	$(GOLANGCI_LINT) run ./...

bench:
	go test -p 1 -run '^$$' -bench . -benchmem ./...

clean:
	rm -rf eris-prove dist .tools

$(GOLANGCI_LINT):
	GOBIN=$(CURDIR)/.tools go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_LINT_VERSION)
	mv .tools/golangci-lint $@
