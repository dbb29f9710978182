PYTHON ?= $(shell for name in python3 python3.11 python3.12 python3.13 python3.14; do \
	$$name -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && echo $$name && break; done)
VENV ?= .venv
PORT ?= 8000
JOBS ?= 2
BIN = $(VENV)/bin
INSTALL = $(BIN)/python -m pip install --quiet --disable-pip-version-check $(PIP_OPTIONS)
# A file's tests stay together, as some share their servers.
SIDE_BY_SIDE = --numprocesses $(JOBS) --dist loadfile --no-loadscope-reorder

.PHONY: run setup tools test test-kernels test-postgres lint constraints

run: $(VENV)/.runs
	@exec $(BIN)/python manage.py serve --port $(PORT)

setup: $(VENV)/.develops
	$(BIN)/python manage.py compile_kernels

tools: $(VENV)/.develops

test: test-kernels
	$(BIN)/python -m pytest $(SIDE_BY_SIDE) $(ARGS)

test-postgres: test-kernels
	$(BIN)/python -m tests.on_servers $(SIDE_BY_SIDE) $(ARGS)

test-kernels: $(VENV)/.develops
	$(BIN)/python -m tests.compile_kernels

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
	$(INSTALL) --constraint constraints.txt --editable '.[test,lint,postgres,redis]'
	@touch $@ $(VENV)/.runs
