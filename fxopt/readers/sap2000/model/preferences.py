"""The design code that a model is set to."""

from fxopt.readers.codes import ASD, LRFD
from fxopt.readers.sap2000.model.tables import Model, Row
from fxopt.readers.sap2000.model.units import control_row
from fxopt.structure.eurocode import EUROCODE


def steel_preferences(model: Model) -> Row | None:
    tables = model.names("PREFERENCES - STEEL DESIGN")
    own = f"PREFERENCES - STEEL DESIGN - {control_row(model).text('SteelCode', '').upper()}"
    return next((row for table in [own, *tables] for row in model.rows(table)), None)


def nearest_code(model: Model) -> str:
    """To the one that the model is set to."""
    name, preferences = control_row(model).word("SteelCode", ""), steel_preferences(model)
    if "euro" in name or name.startswith("en") or (preferences and "GammaM0" in preferences):
        return EUROCODE
    provision = preferences.word("Provision", "") if preferences else ""
    return ASD if "asd" in name or provision == "asd" else LRFD
