PYTHON ?= python3
BIN := .venv/bin
LOWEST := .venv-lowest

.PHONY: build test lint lowest benchmarks clean

build: .venv/.installed
	$(BIN)/heatsink-cad build

test: .venv/.installed-test
	$(BIN)/python -m pytest -n auto --maxprocesses 4 --dist loadfile

lint: .venv/.installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Every command, on the lowest version of each dependency that pyproject.toml allows.
lowest: $(LOWEST)/.installed
	PYTHONDONTWRITEBYTECODE= $(LOWEST)/bin/python scripts/try_every_command.py

benchmarks: .venv/.installed-benchmarks
	$(BIN)/python -m benchmarks

clean:
	rm -rf .venv $(LOWEST) build *.egg-info

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.packages: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	$(BIN)/python -m compileall -q heatsink_cad
	touch $@

.venv/.installed: .venv/.packages
	sh scripts/system-libraries.sh $(BIN)/python
	touch $@

$(LOWEST)/.packages: pyproject.toml scripts/lowest_versions.py
	$(PYTHON) -m venv --clear $(LOWEST)
	$(LOWEST)/bin/python scripts/lowest_versions.py > $(LOWEST)/constraints.txt
	$(LOWEST)/bin/python -m pip install --quiet --disable-pip-version-check --no-compile \
		--constraint $(LOWEST)/constraints.txt --editable .
	touch $@

$(LOWEST)/.installed: $(LOWEST)/.packages
	sh scripts/system-libraries.sh $(LOWEST)/bin/python
	touch $@

.venv/.installed-%: .venv/.installed
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[$*]"
	touch $@
