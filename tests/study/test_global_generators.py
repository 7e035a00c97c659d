import random
import warnings

import numpy as np
import pytest

import fxopt
from tests.support.outsider import Global, OwnSeed, Raises
from tests.support.studies import assert_same_arrays, fxopt_here

CONFIG = {"frame": "frame_1x8", "budget": 52, "runs": 20}


@pytest.mark.parametrize("module", ["numpy", "random"])
def test_runs_differ_and_repeat_on_any_workers(module, tmp_path):
    config = CONFIG | {"algorithm": {"name": Global, "module": module}}
    with warnings.catch_warnings(action="error", category=fxopt.InputWarning):
        (one,), (two,) = (fxopt.run(config, tmp_path / f"{n}", workers=n) for n in (1, 2))
    (reseeded,) = fxopt.run(config | {"seed": 2}, tmp_path, workers=1)
    assert_same_arrays(one.path, two.path)
    assert len({tuple(design) for design in two.sections + reseeded.sections}) == 40


def test_the_callers_generators_go_on_undisturbed(tmp_path):
    np.random.seed(5), random.seed(5)
    fxopt.run(
        CONFIG | {"algorithm": {"name": Global, "module": ["numpy", "random"]}}, tmp_path, workers=1
    )
    with pytest.raises(fxopt.StudyError):
        fxopt.run(CONFIG | {"algorithm": Raises}, tmp_path, workers=1)
    assert np.random.random() == np.random.RandomState(5).random()
    assert random.random() == random.Random(5).random()


def test_repeated_runs_draw_a_warning_when_made_and_when_compared(tmp_path):
    with pytest.warns(fxopt.InputWarning, match="19 of 20 runs repeat"):
        (result,) = fxopt.run(CONFIG | {"algorithm": OwnSeed}, tmp_path, workers=1)
    with pytest.warns(fxopt.InputWarning, match="19 of 20 runs repeat"):
        fxopt_here("compare", result.path)
