"""The errors and the warning that users see as plain messages."""


class InputError(ValueError):
    """Input that fxopt cannot use. The message names the place and the cause."""


class InputWarning(UserWarning):
    """Input that fxopt can use only under an assumption, which the message states."""


class StudyError(RuntimeError):
    """A study could not go on. Its finished repetitions are kept."""


def quoted(value: object, longest: int = 60) -> str:
    """A user's value, short enough for a message and free of control characters."""
    text = str(value)
    return repr(text if len(text) <= longest else text[: longest - 1] + "…")


def listed(names: list[str] | tuple[str, ...], most: int = 8) -> str:
    """Names joined by commas, with a count in place of a long tail."""
    shown = ", ".join(names[:most])
    return shown if len(names) <= most else f"{shown} and {len(names) - most} more"
