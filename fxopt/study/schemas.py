"""JSON Schemas of frame files and configs, for editors."""

from typing import Any

from fxopt.codes.registry import CODES, NO_CODE
from fxopt.problems.registry import BENCHMARKS
from fxopt.readers.schema.frame import FrameEntry
from fxopt.search.registry import ALGORITHMS
from fxopt.search.strategies import STRATEGIES
from fxopt.search.tapers import TAPERS
from fxopt.sections.sources import BUILT_IN
from fxopt.study.config import ECONOMIES, LEAGUE, ConfigEntry
from fxopt.study.stacks import AUTO

_DIALECT = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
_MAPPING = {"type": "object"}
_REFERENCE = {"type": "string", "pattern": ":"}


def json_schemas() -> dict[str, dict[str, Any]]:
    """By file name."""
    catalogue = {"anyOf": [_one_of_or_text(BUILT_IN), _MAPPING]}
    frame = FrameEntry.model_json_schema()
    frame["properties"] |= {"catalogue": catalogue, "code": {"enum": [*CODES, NO_CODE]}}
    frame["properties"]["groups"]["additionalProperties"] = {
        "anyOf": [frame["properties"]["groups"]["additionalProperties"], {"type": "null"}]
    }
    definitions = {"$defs": frame.pop("$defs")}

    config = ConfigEntry.model_json_schema()
    single = config["properties"] | {
        "frame": {"anyOf": [_one_of_or_text(BENCHMARKS), frame]},
        "problem": _named({"type": "string"}),
        "catalogue": catalogue,
        "economy": {"enum": [*ECONOMIES]},
        "budget": {"anyOf": [config["properties"]["budget"], {"const": LEAGUE}]},
        "algorithm": _named(_one_of_or_text(ALGORITHMS)),
        "strategy": _named({"enum": [*STRATEGIES]}),
        "functioning": {"anyOf": [{"enum": [AUTO, *TAPERS]}, _REFERENCE, _MAPPING]},
        "lightest_known": {"type": ["string", "number", "null"]},
    }
    config["properties"] = {key: _sweepable(value) for key, value in single.items()}
    config["properties"]["label"] = single["label"]
    config["oneOf"] = [{"required": [key]} for key in ("frame", "problem")]
    return {
        "frame.schema.json": _DIALECT | frame | definitions,
        "config.schema.json": _DIALECT | config | definitions,
    }


def _one_of_or_text(names: dict[str, Any]) -> dict[str, Any]:
    return {"anyOf": [{"enum": [*names]}, {"type": "string"}]}


def _named(name: dict[str, Any]) -> dict[str, Any]:
    with_options = _MAPPING | {"properties": {"name": _sweepable(name)}, "required": ["name"]}
    return {"anyOf": [name, with_options]}


def _sweepable(value: dict[str, Any]) -> dict[str, Any]:
    return {"anyOf": [value, {"type": "array", "items": value, "minItems": 1}]}
