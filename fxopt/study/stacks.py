"""A config's `functioning`: which groups form each stack, and its function."""

from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import Any

from fxopt.inputs.document import Document
from fxopt.inputs.errors import InputError, quoted
from fxopt.inputs.names import Names, folded
from fxopt.inputs.scalars import described, to_name
from fxopt.problems.problem import Problem, Stack
from fxopt.search.functioning import TaperedStack
from fxopt.search.tapers import TAPERS
from fxopt.study.options import read_options, split_name, without

AUTO = "auto"
DEFAULT_FUNCTION = "exponential"


def read_stacks(document: Document, problem: Problem) -> list[dict[str, Any]]:
    """Each stack in full: its `groups`, its `function` and that function's options."""
    if not isinstance(document.data, dict):
        automatic = folded(str(document.data)) == AUTO
        document = replace(document, data={} if automatic else {"function": document.data})
    shared = without(document, "stacks")
    function = _function(shared)
    stacks = document.child("stacks") if document.has("stacks") else None
    if stacks is None or folded(str(stacks.data)) == AUTO:
        names = problem.variables
        return [{"groups": [names[v] for v in s.variables], **function} for s in problem.stacks]
    if not isinstance(stacks.data, list):
        raise stacks.error(f"expected `auto` or a list, found {described(stacks.data)}")

    read: list[dict[str, Any]] = []
    for position, data in enumerate(stacks.data):
        entries = data if isinstance(data, dict) else {"groups": data}
        stack = replace(stacks, data=entries, prefix=(*stacks.prefix, position))
        if not stack.has("groups"):
            raise stack.error("is required", "groups")
        with stack.at("groups"):
            groups = _groups(stack.child("groups").data, problem, read)
        own = without(stack, "groups")
        if not own.has("function"):
            own = replace(own, data=shared.data | own.data)
        read.append({"groups": groups, **_function(own)})
    return read


def tapered(stacks: list[dict[str, Any]], problem: Problem) -> list[TaperedStack]:
    built: list[TaperedStack] = []
    for stack in stacks:
        options = dict(stack)
        variables = tuple(map(problem.variables.index, options.pop("groups")))
        heights = tuple(problem.heights[v] - problem.heights[variables[0]] for v in variables)
        built.append(
            (Stack(variables, heights), partial(TAPERS[options.pop("function")], **options))
        )
    return built


def _function(document: Document) -> dict[str, Any]:
    typed, options = DEFAULT_FUNCTION, document
    if document.has("function"):
        typed, options = split_name(document, "function")
    with document.at("function"):
        name = Names("function", TAPERS).find(typed)
    return {"function": name, **read_options(TAPERS[name], 2, options)}


def _groups(typed: Any, problem: Problem, earlier: list[dict[str, Any]]) -> list[str]:
    if not isinstance(typed, list) or len(typed) < 2:
        raise InputError("a stack needs a list of two or more groups, from the bottom up")
    names = Names("group", problem.variables)
    groups = [names.find(to_name(name)) for name in typed]
    for group in groups:
        if any(group in stack["groups"] for stack in earlier):
            raise InputError(f"{quoted(group)} is already in a stack")
    for lower, upper in pairwise(groups):
        if problem.heights[names.position(upper)] <= problem.heights[names.position(lower)]:
            raise InputError(f"{quoted(upper)} does not start above {quoted(lower)}")
    return groups
