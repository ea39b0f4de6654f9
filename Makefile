# Pass options like this: make run ARGS="--host 0.0.0.0 --port 8080"
PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin
# ARGS="-n 0" runs the tests in one process.
PYTEST = $(BIN)/python -m pytest -n auto --maxprocesses 4 --dist worksteal
# The tests start many processes. None should compile the source again, or start idle threads.
PYTEST := env -u PYTHONDONTWRITEBYTECODE OPENBLAS_NUM_THREADS=1 $(PYTEST)
PIN = $(BIN)/uv pip compile --quiet --generate-hashes --python-version 3.11 \
	--no-annotate --custom-compile-command "make pin"

.PHONY: run quick test test-postgresql test-cad lint format wheel pin

run: $(VENV)/requirements.installed
	$(BIN)/python manage.py serve $(ARGS)

quick: $(VENV)/requirements-dev.installed
	$(PYTEST) -q -m "not database and not slow" $(ARGS)

test: $(VENV)/requirements-dev.installed
	$(PYTEST) $(ARGS)

test-postgresql: $(VENV)/requirements-dev.installed
	$(BIN)/python -m tests.support.postgresql $(PYTEST) $(ARGS)

test-cad: $(VENV)/requirements-dev.installed $(VENV)/requirements-cad.installed
	$(PYTEST) tests/cad/read_back.py $(ARGS)

lint: $(VENV)/requirements-dev.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python manage.py makemigrations --check --dry-run --settings tests.support.settings

format: $(VENV)/requirements-dev.installed
	$(BIN)/ruff check --fix-only .
	$(BIN)/ruff format .

wheel: $(VENV)/requirements-dev.installed
	$(BIN)/python -m build

pin: $(BIN)/uv
	$(PIN) pyproject.toml --output-file requirements.txt $(ARGS)
	$(PIN) pyproject.toml --output-file requirements-dev.txt --constraints requirements.txt --all-extras --group dev $(ARGS)
	$(PIN) --output-file requirements-cad.txt --group cad $(ARGS)

$(BIN)/uv:
	$(MAKE) $(VENV)/requirements-dev.installed

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Gearwise needs Python 3.11 or newer. Name one like this: make run PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/%.installed: %.txt requirements.txt | $(BIN)/pip
	$(BIN)/python -m pip install --disable-pip-version-check --quiet --require-hashes --requirement $<
	@touch $@
