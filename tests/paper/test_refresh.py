from dataclasses import replace

import pytest

from fxopt import InputError
from fxopt.paper.refresh import as_configured, plan_current
from fxopt.study.journal import Journal
from fxopt.study.local_workers import LocalWorkers
from fxopt.study.runner import plan, run_studies
from fxopt.study.store import write_result
from tests.support.studies import config_of


@pytest.fixture
def stored(tmp_path):
    studies = plan([config_of(runs=3, budget=60)], tmp_path)
    return next(run_studies(studies, LocalWorkers(1), lambda _: None))


def missing(folder, **keys):
    return plan_current([config_of(**{"runs": 3, "budget": 60} | keys)], folder, False)[0].missing


def test_only_a_result_of_other_code_is_made_again(stored, tmp_path):
    assert missing(tmp_path) == 0
    write_result(replace(stored, origin=stored.origin._replace(code="other")))
    assert missing(tmp_path) == 3


def test_so_is_a_partial_result_of_other_code(stored, tmp_path):
    stored.path.unlink()
    journal = Journal(tmp_path / "test.h5.partial")
    journal.begin(stored.origin._replace(code="other"), False)
    journal.add(0, stored.runs[0])
    journal.close()
    assert missing(tmp_path) == 3


def test_a_result_of_another_config_is_kept_whatever_its_code(stored, tmp_path):
    write_result(replace(stored, origin=stored.origin._replace(code="other")))
    with pytest.raises(InputError, match="different config"):
        missing(tmp_path, seed=2)


def test_runs_beyond_the_configs_are_left_out(stored):
    shown = as_configured(stored, config_of(runs=2, budget=60))
    assert shown.weights.tolist() == stored.weights[:2].tolist()
