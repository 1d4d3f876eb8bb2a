PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check

.PHONY: build test verify windows bench lint lock clean

build: .venv/run.done
	@scripts/system-packages pango
	$(BIN)/notices build data --out output
	$(BIN)/notices letters data/demo --customers data/demo/customers.csv --out output

test: .venv/dev.done
	@scripts/system-packages pango
	$(BIN)/pytest --numprocesses auto

verify: .venv/dev.done
	@scripts/system-packages pango chromium playwright java git vsftpd sshd micromamba wine mingw locales
	$(BIN)/pytest --numprocesses auto --dist loadgroup -m release

# PANGO=FOLDER takes Pango's DLLs and licences from there, instead of from conda-forge.
windows: .venv/dev.done
	@scripts/system-packages micromamba
	$(BIN)/python -m windows $(if $(PANGO),--pango "$(PANGO)")

bench: .venv/dev.done
	@scripts/system-packages pango chromium playwright
	$(BIN)/python -m benchmarks $(ONLY)

lint: .venv/dev.done
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Needs uv. The files hold names, versions and hashes, and no address.
LOCK := uv pip compile pyproject.toml --quiet --universal --python-version 3.11 \
	--generate-hashes --no-header --no-annotate --group build
lock:
	$(LOCK) --output-file requirements/run.txt
	$(LOCK) --group dev --group bench --constraint requirements/run.txt --output-file requirements/dev.txt

clean:
	rm -rf .venv dist output/* output/.notices

.venv/run.done: pyproject.toml requirements/run.txt
	@PYTHON=$(PYTHON) scripts/system-packages python
	$(PYTHON) -m venv .venv
	$(PIP) --require-hashes --requirement requirements/run.txt
	$(PIP) --no-deps --no-build-isolation --editable .
	$(BIN)/python -m compileall -q notices
	@touch $@

.venv/dev.done: .venv/run.done requirements/dev.txt
	$(PIP) --require-hashes --requirement requirements/dev.txt
	@touch $@
