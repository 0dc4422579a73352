# Needs only Python 3.11 and make. Every target sets up .venv first.
PYTHON ?= $(shell command -v python3.11 || command -v python3)
BIN := .venv/bin
SUPERSET ?= .venv/superset
UV := $(BIN)/uv
PYTEST := $(BIN)/pytest -n 2 --dist loadgroup

.PHONY: build csr test test-rebuilds test-shared test-trials test-alone test-install test-browser test-superset lint bench docs lock setup

build: setup  ## Build the pilot study and write its report
	$(BIN)/trialhouse build
	$(BIN)/trialhouse report

csr: setup  ## Reproduce the tables and the figure of the pilot's clinical study report
	$(BIN)/trialhouse build pilot_csr
	$(BIN)/trialhouse report

test: setup  ## Run the tests that need nothing outside this checkout
	$(PYTEST) $(addprefix --ignore tests/,shared trials alone install browser reuse portfolio)

test-rebuilds: setup  ## Try previews, reuse and portfolios, which build one study again and again
	$(BIN)/pytest tests/reuse tests/portfolio

test-shared: setup  ## Compare with the reference files in ../shared
	$(PYTEST) tests/shared

test-trials: setup  ## Build the five simulated trials at full size, and write their reports
	$(BIN)/pytest tests/trials

test-alone: setup  ## Compare studies alone and together, and each edit with and without reuse
	$(BIN)/pytest tests/alone

test-install: setup  ## Install the wheel and older DuckDB clients elsewhere, and try them
	$(PYTEST) tests/install

test-browser: setup  ## Try the report in Chromium, which must be on the PATH
	$(BIN)/pytest tests/browser

test-superset: setup  ## Import the dashboard into Superset on loopback, and check it in Chromium. Not in CI
	test -x $(SUPERSET)/bin/python || $(UV) venv --quiet --python $(BIN)/python $(SUPERSET)
	$(UV) pip install --quiet --python $(SUPERSET)/bin/python -r tools/superset/requirements.txt
	rm -rf target/superset
	$(BIN)/python tools/superset/try_dashboard.py --superset $(SUPERSET) --work target/superset

lint: setup  ## Check style and types
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/sqlfluff lint --processes 2 .

bench: setup  ## Measure speed and memory; BENCH="--help" lists the options
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m benchmarks.imputation
	$(BIN)/python -u -m benchmarks $(BENCH)

docs: setup  ## Write the generated pages of the manual
	$(BIN)/python -m trialhouse.manual

lock: setup  ## Bring requirements.txt into line with pyproject.toml
	$(UV) pip compile --quiet --universal --python-version 3.11 --no-annotate \
		--custom-compile-command 'make lock' pyproject.toml --all-extras --group dev -o requirements.txt

setup: .venv/installed

# uv is locked like the rest, and installs them many times faster than pip does.
.venv/installed: requirements.txt pyproject.toml
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check $$(grep '^uv==' requirements.txt)
	$(UV) pip install --quiet --python $(BIN)/python --compile-bytecode -r requirements.txt
	$(UV) pip install --quiet --python $(BIN)/python --no-deps --no-build-isolation --editable .
	touch $@
