"""Ways to spend less, for tests that are about neither the search's quality nor pixels."""

from matplotlib.figure import Figure

from fxopt.api.frames import DesignInterrupted, design


def first_feasible(*arguments, progress=None, **keywords):
    """`fxopt.design`, stopped at its first feasible design. Unlike a time limit, that repeats."""

    def stop(analyses, weight, max_ratio):
        if max_ratio <= 1:
            raise KeyboardInterrupt

    try:
        return design(*arguments, progress=stop, **keywords)
    except DesignInterrupted as end:
        if not (end.verdict and end.verdict.feasible):
            raise  # a real Ctrl-C
        return end.verdict


def skip_pixels(monkeypatch):
    """Figures are still drawn, but their files are empty."""
    monkeypatch.setattr(Figure, "savefig", lambda *arguments, **keywords: None)
