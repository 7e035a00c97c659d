"""A ranking across problems, as a table and as rows for a spreadsheet."""

from fxopt.display.markup import Table
from fxopt.display.spreadsheets import csv_text
from fxopt.statistics.fairness import choices_remark, effort_remark
from fxopt.statistics.ranks import Ranking
from fxopt.tables.cells import csv_cell, p_text

_FEW_PROBLEMS = 10  # Demšar's rule for the chi-square approximation
_MOST_SHOWN = 6  # problems


def ranks_table(ranking: Ranking) -> Table:
    (statistic, p_value), count = ranking.friedman, len(ranking.frames)
    caption = (
        f"Ranks by the median final {ranking.frames[0][0].quantity} on {count} problems. "
        f"Friedman's statistic is {statistic:.2f}, p {'= ' * (p_value >= 0.001)}{p_text(p_value)}. "
        f"The last column is p against {ranking.methods[ranking.control]}, after Holm's correction."
    )
    if count < _FEW_PROBLEMS:
        caption += " With so few problems, each p is rough, and the tests can show little."
    if ranking.left_out:
        caption += f" Results left out, as their method lacks a problem: {ranking.left_out}."
    shown = ranking.frames * (count <= _MOST_SHOWN)
    columns = ranking.methods, ranking.ranks[: len(shown)].T, ranking.mean_ranks, ranking.p_holm
    rows = [
        [method, *(f"{rank:g}" for rank in ranks), f"{mean:.2f}", p_text(p_holm)]
        for method, ranks, mean, p_holm in zip(*columns, strict=True)
    ]
    headings = ("method", *(frame[0].frame_name for frame in shown), "mean rank", "p")
    caption += effort_remark(ranking.frames) + choices_remark(ranking.frames[0])
    return Table(caption, headings, rows, "l" + "r" * (len(headings) - 1))


def ranks_csv(ranking: Ranking) -> str:
    """A row for each method and problem."""
    of_all = {
        "control": ranking.methods[ranking.control],
        **dict(zip(("friedman", "friedman_p"), ranking.friedman, strict=True)),
        "critical_difference": ranking.critical_difference,
    }
    columns = ranking.methods, ranking.ranks.T.tolist(), ranking.mean_ranks, ranking.p_holm
    rows = [
        map(csv_cell, (method, frame[0].frame_name, rank, mean, p_holm, *of_all.values()))
        for method, ranks, mean, p_holm in zip(*columns, strict=True)
        for frame, rank in zip(ranking.frames, ranks, strict=True)
    ]
    return csv_text([("method", "frame", "rank", "mean_rank", "p_holm", *of_all), *rows])
