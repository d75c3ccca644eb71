"""Libraries that the package uses where they are installed."""

from __future__ import annotations

import importlib
import sys
from typing import Any


def available(module: str) -> Any:
    """The module, or None."""
    try:
        return importlib.import_module(module)
    except ImportError:
        return None


def require(module: str, purpose: str) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError as error:
        package = module.partition(".")[0]
        raise ImportError(f"{purpose} needs {package}. Install it with: pip install {package} ({error})") from None


def is_instance(value: Any, module: str, *classes: str) -> bool:
    """Imports nothing: a value of such a class would have loaded its module."""
    return isinstance(value, tuple(getattr(sys.modules.get(module), name, ()) for name in classes))


def array(numbers: list[float]) -> Any:
    """A NumPy array, or the list where NumPy is missing."""
    numpy = available("numpy")
    return numpy.array(numbers, dtype=float) if numpy else numbers
