"""Undoes what word processors and chat windows do to YAML, and keeps its lines' numbers."""

import re

from fxopt.inputs.errors import InputError

_SPACES = str.maketrans("\xa0\u202f", "  ")
_FENCE = re.compile(r"(?:```+|~~~+)[ \w.-]{0,80}")
_ODD_QUOTES = re.compile('[“”„‘’]|"["\']')
# A string in straight quotes is matched too, so that curly ones inside it stay as they are.
_QUOTED = re.compile(
    r"""(?P<before>(?:^|[\[{,]|[-:][ ])[ ]{0,200})
    (?: (?P<mark>["'])(?P<inches>-?[0-9](?:[-0-9 ./x]|'(?!')){0,30}")(?P=mark)
      | "(?:[^"\\“”\n]|\\.){0,500}”(?=[ ]*(?:[,\]}]|$))(?![^"\n]{0,500}")(?P<half>)
      | "(?:[^"\\]|\\.){0,500}" | '(?:[^']|''){0,500}'
      | (?:[“”„](?P<double>.{0,500}?)[”“"] | ‘(?P<single>.{0,500}?)[’'])
        (?=[ ]{0,200}(?:[,\]}:\#]|$))
    )""",
    re.MULTILINE | re.VERBOSE,
)


def as_typed(text: str, source: str) -> str:
    text = _unfenced(text.translate(_SPACES), source)
    return _QUOTED.sub(_straightened, text) if _ODD_QUOTES.search(text) else text


def _straightened(match: re.Match[str]) -> str:
    if match["inches"]:  # "24'-6"", whose own marks would close the quotes
        return match["before"] + match["inches"]
    if match["half"] is not None:
        return match[0][:-1] + '"'
    inner = match["double"] if match["single"] is None else match["single"]
    if inner is None:
        return match[0]
    return match["before"] + "'" + inner.replace("'", "''") + "'"


def _unfenced(text: str, source: str) -> str:
    if "```" not in text and "~~~" not in text:
        return text
    lines = text.split("\n")
    fences = [n for n, line in enumerate(lines) if _FENCE.fullmatch(line.rstrip())]
    if len(fences) > 1:
        for n, line in enumerate(lines):
            if not fences[0] <= n <= fences[1] and line.strip()[:1] not in ("", "#"):
                raise InputError(
                    f"{source}, line {n + 1}: this is outside the Markdown fence that starts on "
                    f"line {fences[0] + 1}; keep only the YAML, without the fence"
                )
    for n in fences:
        lines[n] = ""
    return "\n".join(lines)
