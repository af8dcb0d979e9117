PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: run site test test-quick test-lowest lint types bench pictures clean

run: $(VENV)/.run
	$(BIN)/farpoint $(ARGS)

site: $(VENV)/.run
	$(BIN)/farpoint site --output build/site --open $(ARGS)

# The tests start Python hundreds of times. Without its cache, each start compiles Panel again.
test: export PYTHONDONTWRITEBYTECODE =
test: $(VENV)/.test
	@$(BIN)/python -m tests.browser.chromium
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal $(ARGS)

# The first case of each test, and a few of the tests that need a server or a browser.
test-quick:
	$(MAKE) test ARGS='--quick $(ARGS)'

# Every lower bound in pyproject.toml becomes an exact version, in an environment of its own.
test-lowest:
	@mkdir -p .venv
	grep -oE '[a-z-]+>=[0-9.]+' pyproject.toml | sed 's/>=/==/' > .venv/lowest.txt
	$(MAKE) test VENV=.venv/lowest PINS='--constraint .venv/lowest.txt'

lint: $(VENV)/.lint node_modules/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	node_modules/.bin/eslint --max-warnings 0 .
	node_modules/.bin/tsc

# The JavaScript types of a film, from explorer/films/film.py.
types: $(VENV)/.lint
	$(BIN)/python -m tools.film_types

bench: $(VENV)/.bench
	$(BIN)/python -m benchmarks $(ARGS)

pictures: $(VENV)/.test
	$(BIN)/python -m docs.make_pictures

clean:
	rm -rf .venv node_modules

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "farpoint needs Python 3.11 or later: try make PYTHON=python3.12")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.run: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[pictures]'
	@touch $@

$(VENV)/.test $(VENV)/.lint $(VENV)/.bench: $(VENV)/.%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --no-compile $(PINS) --editable '.[$*]'
	@touch $@

node_modules/.installed: package.json
	@command -v npm >/dev/null || { echo "make lint needs npm, and Node 20 or later" >&2; exit 1; }
	npm install --no-package-lock --ignore-scripts --no-audit --no-fund --loglevel error
	@touch $@
