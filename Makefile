PYTHON ?= $(shell for name in python3 python3.11 python3.12 python3.13 python3.14; do \
	$$name -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && echo $$name && break; done)
VENV ?= .venv
PORT ?= 8000
BIN = $(VENV)/bin
INSTALL = $(BIN)/python -m pip install --quiet --disable-pip-version-check

.PHONY: run setup test lint constraints

run: $(VENV)/.runs
	@exec $(BIN)/python manage.py serve --port $(PORT)

setup: $(VENV)/.develops
	$(BIN)/python manage.py compile_kernels

test: $(VENV)/.develops
	$(BIN)/python -m pytest $(ARGS)

lint: $(VENV)/.develops
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	SHIFTLOOM_DATA=.mypy_cache/data $(BIN)/mypy
	$(BIN)/lint-imports

# Pins the newest versions that pyproject.toml allows.
constraints:
	$(PYTHON) -m venv --clear build/pins
	build/pins/bin/python -m pip install --quiet '.[test,lint,benchmarks,postgres,redis]'
	build/pins/bin/python -m pip list --format=freeze --exclude shiftloom --exclude pip \
		--exclude setuptools > constraints.txt

$(BIN)/pip:
	@test -n "$(PYTHON)" || { echo "Shiftloom needs Python 3.11 or newer: make PYTHON=/path/to/it"; exit 1; }
	$(PYTHON) -m venv $(VENV)

$(VENV)/.runs: pyproject.toml constraints.txt | $(BIN)/pip
	@echo "Installing Shiftloom's libraries into $(VENV). This takes a minute or so."
	$(INSTALL) --constraint constraints.txt --editable .
	@touch $@

$(VENV)/.develops: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) --constraint constraints.txt --editable '.[test,lint]'
	@touch $@ $(VENV)/.runs
