"""The window in which a variogram is modelled by eye. Every number in it comes from the server."""

from .choice import Choice
from .window import close_windows, open_window

__all__ = ["Choice", "close_windows", "open_window"]
