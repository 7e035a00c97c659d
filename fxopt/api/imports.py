"""Importing an analysis program's model."""

import warnings
from contextlib import suppress
from pathlib import Path

from fxopt.analysis.tables.size_limits import require_narrow
from fxopt.api.arguments import PathLike, path_of
from fxopt.codes.registry import CODES, NO_CODE
from fxopt.inputs import limits
from fxopt.inputs.errors import InputError, InputWarning
from fxopt.inputs.files import require_writable, write_file
from fxopt.inputs.names import Names
from fxopt.inputs.scalars import to_name
from fxopt.inputs.text import decode, is_file, is_folder, read_bytes
from fxopt.problems.frame_sizing import FrameProblem
from fxopt.readers.sap2000.draft import is_as_imported
from fxopt.readers.sap2000.importer import Import
from fxopt.readers.schema.frame import code_name
from fxopt.sections.steel import ALLOWABLE_STRESS
from fxopt.structure.layout.spans import deflected_spans
from fxopt.structure.layout.topology import Topology
from fxopt.structure.stability.mechanisms import require_stable


def import_model(
    model: PathLike,
    out: PathLike,
    *,
    code: str | None = None,
    accept_losses: bool = False,
    force: bool = False,
) -> Path:
    """Writes a SAP2000 model, saved as .s2k or .$2k, as the frame file `out`.

    `code` is by default the nearest to the model's. A model with anything that changes forces and
    cannot be carried over is refused, unless `accept_losses`. Each loss, and each lesser thing that
    is left out, is an InputWarning. `force` replaces a file that is not an unedited import.
    """
    source, path = path_of(model, "model"), path_of(out, "out")
    if code is not None:
        codes = Names("code", [*(name for name in CODES if name != ALLOWABLE_STRESS), NO_CODE])
        code = codes.find(code_name(to_name(code)))
    _require_free(path, source, force)
    imported = Import(source, code)
    lost, folder = imported.losses.lost, path.parent
    if lost and not accept_losses:
        lines = "".join(f"\n  - {loss}" for loss in lost)
        raise InputError(
            f"{source}: these change its forces or its checks, and cannot be carried over:{lines}\n"
            "Nothing was written. To import it without them, give --accept-losses "
            "(from Python, accept_losses=True)."
        )
    draft = imported.draft(folder)
    remarks = [f"lost from {source.name}: {loss}" for loss in lost]
    remarks += [f"not carried over from {source.name}: {note}" for note in imported.losses.noted]
    require_narrow(draft.frame)
    topology = Topology(draft.frame)
    if not lost:  # or else what was lost may have held it, and the file can be mended
        require_stable(topology)
    try:
        require_stable(topology)
        if limited := imported.default_limits(
            bool(deflected_spans(topology)), bool(topology.storeys)
        ):
            draft.add_limits(limited)
        with warnings.catch_warnings(action="ignore", category=InputWarning):
            FrameProblem(draft.frame)
    except InputError as error:
        remarks.append(f"{path} needs an edit before it can be checked: {error}")
    require_writable(folder)
    write_file(path, draft.text)
    for remark in remarks:
        warnings.warn(remark, InputWarning, stacklevel=2)
    return path


def _require_free(path: Path, model: Path, force: bool) -> None:
    if is_folder(path) or path.resolve() == model.resolve():
        raise InputError(f"{path}: is a folder or the model itself; name another file")
    if force or not is_file(path):
        return
    with suppress(InputError):
        text = decode(read_bytes(path, limits.YAML_BYTES), str(path))
        if not text or is_as_imported(text):
            return
    advice = "name another file, or give --force (from Python, force=True)"
    raise InputError(f"{path}: is there, and has been edited; {advice}")
