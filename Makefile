PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready

.PHONY: filings test lint benchmark lock

filings: $(READY)  ## Build every example into output/
	$(BIN)/filingsmith build $(dir $(wildcard filings/*/filing.yaml))

test: $(READY)
	$(BIN)/pytest -n 2 --dist loadfile

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

benchmark: $(READY)
	$(BIN)/pip install --quiet --constraint requirements-dev.txt chainladder==0.10.1
	$(BIN)/python benchmarks/run.py

lock:  ## Pin the newest versions that pyproject.toml allows
	rm -rf .venv
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable '.[dev]'
	$(BIN)/pip freeze --exclude-editable > requirements-dev.txt

$(READY): pyproject.toml requirements-dev.txt
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --requirement requirements-dev.txt --editable .
	touch $@
