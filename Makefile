PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint bench pictures clean

run: .venv/.run
	$(BIN)/farpoint $(ARGS)

test: .venv/.test
	@$(BIN)/python -m tests.browser.chromium
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal $(ARGS)

lint: .venv/.lint node_modules/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	node_modules/.bin/eslint --max-warnings 0 .

bench: .venv/.bench
	$(BIN)/python -m benchmarks $(ARGS)

pictures: .venv/.test
	$(BIN)/python -m docs.make_pictures

clean:
	rm -rf .venv node_modules

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "farpoint needs Python 3.11 or later: try make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/.run: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[pictures]'
	@touch $@

.venv/.test .venv/.lint .venv/.bench: .venv/.%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --no-compile --editable '.[$*]'
	@touch $@

node_modules/.installed: package.json
	@command -v npm >/dev/null || { echo "make lint needs npm, and Node 18.18 or later" >&2; exit 1; }
	npm install --no-package-lock --ignore-scripts --no-audit --no-fund --loglevel error
	@touch $@
