PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin
# Debian's copy of the Perl tool, from texlive-bibtex-extra
PEER ?= /usr/bin/ltx2crossrefxml
# The command of an earlier release, to be timed against
EARLIER ?=
MASTER = -c samples/master/journal.py --pdf samples/master/main.pdf samples/master/main.tex
WORKLOADS ?= build/workloads
# Real issues if the corpus is beside the clone, and otherwise invented ones
MAKE_WORKLOADS = $(firstword $(wildcard ../shared/make-workloads) tools/make_workloads.py)
ON_ALL_CORES = -n auto --dist worksteal
# docs/volumes/vol0003 of github.com/achorg/anthology-ch
VOLUME ?= build/vol0003

.PHONY: demo test test-slow bytecode lint test-install test-lowest bench fuzz clean

demo: $(VENV)/installed
	mkdir -p build
	$(BIN)/ltx2crossref $(MASTER) --strict -o build/master.xml
	$(BIN)/ltx2crossref preview $(MASTER) -o build/master.html
	$(BIN)/ltx2crossref -c samples/joined/volume.py --strict --set year=2026 --pdf samples/joined/main.pdf -o build/joined.xml samples/joined/main.tex
	$(BIN)/ltx2crossref check -c samples/config.py samples/*.rpi
	$(BIN)/ltx2crossref -c samples/config.py -o build/deposit.xml samples/*.rpi
	$(BIN)/ltx2crossref preview -c samples/config.py -o build/proof.html samples/*.rpi
	rm -rf build/issue && cp -R samples/issue build/issue
	$(BIN)/python -m zipfile -c build/issue/harbours.zip build/issue/harbours && rm -r build/issue/harbours
	$(BIN)/ltx2crossref -c samples/config.py --strict --table build/issue/issue.csv -o build/issue.xml
	$(BIN)/ltx2crossref -c samples/volume/config.py --strict -o build/volume.xml samples/volume
	@echo "Wrote build/master.xml and build/master.html from an issue's master and PDF, build/joined.xml from a master that joins PDFs, build/deposit.xml and build/proof.html from .rpi files, build/issue.xml from .tex files, a .bib, a .zip and a table, and the proceedings build/volume.xml"

test: bytecode
	$(BIN)/pytest $(ON_ALL_CORES) -m 'not slow' $(PYTEST_FLAGS)

# The long tests, and those that need Crossref's schemas, the corpus in ../shared or a browser.
test-slow: bytecode
	$(BIN)/pytest $(ON_ALL_CORES) -m slow $(PYTEST_FLAGS)

# Many tests start the command, which would otherwise be compiled each time where Python writes no bytecode.
bytecode: $(VENV)/installed
	$(BIN)/python -m compileall -q ltx2crossref

lint: $(VENV)/linters
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict ltx2crossref

test-install: $(VENV)/linters
	$(BIN)/python tools/try_install.py $(WAYS)

# The oldest version of each dependency that pyproject.toml allows.
test-lowest:
	$(PYTHON) -m venv .venv-lowest
	.venv-lowest/bin/pip install --quiet -e '.[test]' $$($(PYTHON) tools/lowest_versions.py)
	.venv-lowest/bin/pytest -q $(ON_ALL_CORES)

# An editable install starts more slowly than a real one, so the benchmark has its own.
bench: $(WORKLOADS)
	$(PYTHON) -m venv .venv-bench
	.venv-bench/bin/pip install --quiet .
	$(PYTHON) tools/bench.py .venv-bench/bin/ltx2crossrefxml $(PEER) $(WORKLOADS)
	$(if $(EARLIER),$(PYTHON) tools/bench.py .venv-bench/bin/ltx2crossrefxml $(EARLIER) $(WORKLOADS))
	$(PYTHON) tools/bench_sources.py .venv-bench/bin/ltx2crossref $(VOLUME)
	.venv-bench/bin/python tools/bench_volumes.py

build/workloads:
	$(PYTHON) $(MAKE_WORKLOADS) $@

fuzz: $(VENV)/installed
	$(BIN)/pip install --quiet atheris
	$(BIN)/python tools/fuzz.py $(TARGET)

clean:
	rm -rf .venv .venv-lowest .venv-bench build dist

$(VENV)/installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet -e '.[test]'
	touch $@

$(VENV)/linters: $(VENV)/installed
	$(BIN)/pip install --quiet -e '.[lint]'
	touch $@
