PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint docs bench

run: .venv/.run
	@$(BIN)/ics-console $(ARGS)

test: lint
	$(BIN)/pytest -n 3

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/.dev
	$(BIN)/python -m tests.benchmarks.links
	$(BIN)/python -m tests.benchmarks.report
	$(BIN)/python -m tests.benchmarks.console
	$(BIN)/python -m tests.benchmarks.endurance
	$(BIN)/python -m tests.benchmarks.hub

# Redraws the README's picture and rewrites the generated reference.
docs: .venv/.dev
	$(BIN)/python -m tests.make_docs

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.run: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	@touch $@

.venv/.dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[dev,hub]'
	@touch $@ .venv/.run
