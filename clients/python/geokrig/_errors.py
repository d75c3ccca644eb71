"""What goes wrong, and what a user should know."""

from __future__ import annotations

from contextlib import contextmanager
from typing import Iterator

_STATUS_NAMES = (
    "OK CANCELLED UNKNOWN INVALID_ARGUMENT DEADLINE_EXCEEDED NOT_FOUND ALREADY_EXISTS PERMISSION_DENIED "
    "RESOURCE_EXHAUSTED FAILED_PRECONDITION ABORTED OUT_OF_RANGE UNIMPLEMENTED INTERNAL UNAVAILABLE DATA_LOSS "
    "UNAUTHENTICATED"
).split()


class GeoKrigError(Exception):
    """A call failed, for a `reason`. `code` names the gRPC status, and `parameter` the one at fault, if any."""

    code = "UNKNOWN"

    def __init__(self, reason: str, parameter: str | None = None) -> None:
        super().__init__(reason, parameter)
        self.reason = reason
        self.parameter = parameter

    def __str__(self) -> str:
        return f"{self.parameter}: {self.reason}" if self.parameter else self.reason


class InputError(GeoKrigError, ValueError):
    """The data or an argument cannot be used."""

    code = "INVALID_ARGUMENT"


class Unavailable(GeoKrigError):
    """The server could not be started or reached, or went away."""

    code = "UNAVAILABLE"


class Cancelled(GeoKrigError):
    """The call was cancelled."""

    code = "CANCELLED"


class GeoKrigWarning(UserWarning):
    """Something was dropped, merged, assumed or adjusted. `code` is a stable name, `count` how many it concerns."""

    def __init__(self, message: str, code: str = "", count: int = 0) -> None:
        super().__init__(message)
        self.code = code
        self.count = count


@contextmanager
def blaming(parameter: str) -> Iterator[None]:
    """Turns what is wrong with an argument into an InputError that names it."""
    try:
        yield
    except (ValueError, TypeError, OSError) as error:
        raise InputError(str(error), parameter) from None


def from_status(number: int, message: str) -> GeoKrigError:
    code = _STATUS_NAMES[number] if 0 <= number < len(_STATUS_NAMES) else "UNKNOWN"
    kind = next((kind for kind in (InputError, Unavailable, Cancelled) if kind.code == code), GeoKrigError)
    error = kind(message)
    error.code = code
    return error
