"""A section schedule, as `--schedule` writes it or as someone types it."""

from pathlib import Path

from fxopt.inputs.errors import InputError, listed
from fxopt.inputs.names import Names, folded
from fxopt.inputs.tables import Row, read_table
from fxopt.structure.frame import Frame

_HEADINGS = ("group", "section")


def read_schedule(path: Path, frame: Frame) -> list[str]:
    """The sections, in group order. Other columns are not read."""

    def headings(row: Row) -> list[str]:
        return [folded(row.text(column)) for column in range(len(row.cells))]

    table = read_table(path, lambda row: {*headings(row)} >= {*_HEADINGS}, "a group and a section")
    columns = [headings(table.header).index(heading) for heading in _HEADINGS]
    names = [group.name for group in frame.groups]
    groups, chosen = Names("group", names), {}
    for row in table.rows:
        table.require_aligned(row)
        table.require_saved(row, columns)
        group, section = map(row.text, columns)
        if not section and groups.get(group) is None:  # as a row of totals has none
            continue
        with table.at(row):
            group = groups.find(_unguarded(group, groups))
            if group in chosen:
                raise InputError("repeated group")
            if not frame.groups[names.index(group)].takes_areas:
                section = frame.section_names.find(_unguarded(section, frame.section_names))
            chosen[group] = section
    if missing := [name for name in names if name not in chosen]:
        raise InputError(f"{table.source}: no section is given for {listed(missing)}")
    return [chosen[name] for name in names]


def _unguarded(cell: str, known: Names) -> str:
    """Without the apostrophe that keeps a spreadsheet from running a name as a formula."""
    return cell if known.get(cell) else cell.removeprefix("'")
