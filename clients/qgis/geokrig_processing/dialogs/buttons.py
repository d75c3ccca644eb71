"""Buttons inside a text box, which still takes whatever is typed."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingContext
from qgis.PyQt.QtCore import QDate, Qt
from qgis.PyQt.QtWidgets import QCalendarWidget, QDialog, QHBoxLayout, QMenu, QToolButton, QWidgetAction

from ..geokrig._catalog import Tool
from ..lifetime import keep_alive
from ..variogram import Choice, open_window

_ISO_DATE = "yyyy-MM-dd"


def add_calendar(box: Any, has_time: bool) -> None:
    menu, calendar = QMenu(box), QCalendarWidget()
    action = QWidgetAction(menu)
    action.setDefaultWidget(calendar)
    menu.addAction(action)
    button = _add_button(box, "Calendar")
    button.setMenu(menu)
    button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    box.setPlaceholderText("YYYY-MM-DD" + (" hh:mm:ss, in UTC" if has_time else ""))

    def typed() -> Any:
        return QDate.fromString(box.text().strip()[:len(_ISO_DATE)], _ISO_DATE)

    def pick(date: Any) -> None:
        time = box.text().strip()[len(_ISO_DATE):] if typed().isValid() else ""
        box.setText(date.toString(_ISO_DATE) + time)
        menu.close()

    menu.aboutToShow.connect(lambda: calendar.setSelectedDate(typed()) if typed().isValid() else None)
    calendar.clicked.connect(pick)
    calendar.activated.connect(pick)


def add_variogram_button(box: Any, tool: Tool, wrappers: dict[str, Any]) -> None:
    def use(choice: Choice) -> None:
        for key, value in choice.values_for(tool, values()).items():
            wrappers[key].setParameterValue(value, QgsProcessingContext())

    def values() -> dict[str, Any]:
        return {key: wrapper.parameterValue() for key, wrapper in wrappers.items()}

    def open_beside() -> None:
        dialog = box.window()
        window = open_window(dialog, tool, values(), use)
        if isinstance(dialog, QDialog):
            dialog.rejected.connect(window.reject)

    button = _add_button(box, "Model by eye…")
    button.clicked.connect(open_beside)


def _add_button(box: Any, text: str) -> Any:
    button = QToolButton(keep_alive(box))
    button.setText(text)
    button.setCursor(Qt.CursorShape.ArrowCursor)
    layout = QHBoxLayout(box)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.addStretch()
    layout.addWidget(button)
    box.setTextMargins(0, 0, button.sizeHint().width(), 0)
    return button
