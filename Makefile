PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: run test test-slow lint bench browser holes interop reproduce sensitivity league

run: $(VENV)/.fxopt
	$(BIN)/fxopt run configs/frame_3x24_de_fx.yaml
	$(BIN)/fxopt plot results/frame_3x24_de_fx.h5 --out results/plots

test: $(VENV)/.dev
	$(BIN)/pytest --numprocesses 2 --dist loadfile -m "not slow"

test-slow: $(VENV)/.dev
	$(BIN)/pytest --numprocesses 2 -m slow

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(VENV)/.dev
	-$(BIN)/pip install --quiet -e ".[bench]"
	$(BIN)/python -m bench.speed

browser: $(VENV)/.dev
	$(BIN)/python -m scripts.check_reports

holes: $(VENV)/.dev
	$(BIN)/pip install --quiet -e ".[bench]"
	$(BIN)/python -m bench.closed_forms
	for code in aisc-360-22 aisc-360-22-asd en-1993-1-1; do \
		$(BIN)/python -m bench.holes --code $$code || exit 1; done

# mealpy asks for an older NumPy than it needs, and steelsnakes for all the tools of its docs.
interop: $(VENV)/.dev
	$(BIN)/pip install --quiet iohinspector niapy -e ".[bench]"
	$(BIN)/pip install --quiet --no-deps mealpy opfunu steelsnakes==0.0.1a11
	$(BIN)/pytest tests/test_examples.py tests/api/test_comparison.py tests/analysis/test_opensees.py \
		tests/analysis/test_space_peers.py tests/codes/test_eurocode_peer.py \
		tests/problems/test_physical_members.py

reproduce: $(VENV)/.fxopt
	$(BIN)/fxopt reproduce

sensitivity: $(VENV)/.fxopt
	$(BIN)/fxopt reproduce sensitivity

league: $(VENV)/.pymoo
	$(BIN)/fxopt reproduce league
	$(BIN)/python -m scripts.pack_league

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.fxopt: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet -e .
	touch $@

$(VENV)/.dev $(VENV)/.pymoo: $(VENV)/.%: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet -e ".[$*]"
	touch $@ $(VENV)/.fxopt
