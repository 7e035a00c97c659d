"""Exit statuses."""

from enum import IntEnum


class Status(IntEnum):
    INFEASIBLE = 1
    BAD_INPUT = 2
    FAULT = 3
    INTERRUPTED = 130
    CLOSED_PIPE = 141  # as a shell reports SIGPIPE
