"""How results are named, drawn and stacked. The contract says what to show; nothing here knows a tool."""

from .presentation import Presentation

__all__ = ["Presentation"]
