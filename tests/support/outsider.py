"""Algorithms as a user would write them, sound and unsound."""

import os
import random
import time
from pathlib import Path

import numpy as np


class RandomSearch:
    def __init__(self, search, batch=13, label="plain", scales=None):
        self.search, self.batch = search, batch

    def ask(self):
        return self.search.sample(self.batch)

    def tell(self, outcome):
        assert len(outcome.weight) == self.batch


class Slow(RandomSearch):
    """Leaves time to kill it in mid-study."""

    def tell(self, outcome):
        time.sleep(0.01)


class WrongShape(RandomSearch):
    def ask(self):
        return np.zeros((3, 99))


class NotANumber(RandomSearch):
    def ask(self):
        return self.search.sample(2) * np.nan


class Silent(RandomSearch):
    def ask(self):
        return []


class Raises(RandomSearch):
    def ask(self):
        raise ZeroDivisionError("of its own making")


class Dies(RandomSearch):
    def ask(self):
        os._exit(9)


class Signing(RandomSearch):
    """Leaves a file named after its process."""

    def __init__(self, search, folder):
        super().__init__(search)
        Path(folder).mkdir(exist_ok=True)
        Path(folder, str(os.getpid())).touch()


class Global(RandomSearch):
    """Draws from the global generators."""

    def __init__(self, search, module="numpy"):
        super().__init__(search)
        self.draw = np.random.random if module == "numpy" else random.random

    def ask(self):
        shares = [[self.draw() for _ in self.search.upper] for _ in range(self.batch)]
        return self.search.upper * shares


class OwnSeed(Global):
    def __init__(self, search):
        super().__init__(search)
        self.draw = random.Random(1).random
