PYTHON ?= python3
CORES ?= all
BIN := .venv/bin
CORES_FLAG := $(if $(filter all,$(CORES)),,--cores $(CORES))

.PHONY: example altavista plugin test lint schema rules benchmark-tools

example: .venv/ready
	$(BIN)/hazardmap run config/config.yaml $(CORES_FLAG)

altavista: downloads/altavista/dem.tif | .venv/ready
	$(BIN)/hazardmap run config/altavista.yaml $(CORES_FLAG)

plugin:
	$(PYTHON) hazardmap_qgis/make_zip.py dist

test: .venv/ready-dev
	$(BIN)/python -m pytest -q -n 2 --dist loadfile --no-loadscope-reorder

lint: .venv/ready-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	PATH="$(abspath $(BIN)):$$PATH" snakefmt --check Snakefile workflow
	$(BIN)/lint-imports

schema: .venv/ready
	$(BIN)/python -m hazardmap.config.schema > config/schema.json

rules: .venv/ready
	$(BIN)/snakemake --rulegraph --config output=../results-none | tred | dot -Tsvg > docs/rules.svg

benchmark-tools: .venv/ready-dev
	$(BIN)/python -m pip install -q -e ".[benchmark,slurm]"

.venv/ready: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install -q -e .
	touch $@

.venv/ready-dev: .venv/ready
	$(BIN)/python -m pip install -q -e ".[dev]"
	touch $@

downloads/altavista/dem.tif: | .venv/ready
	$(BIN)/python config/fetch_altavista.py
