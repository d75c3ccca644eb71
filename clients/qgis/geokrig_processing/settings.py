"""The plugin's entries in the Processing options."""

from __future__ import annotations

from typing import Any, NamedTuple

from processing.core.ProcessingConfig import ProcessingConfig, Setting

from .geokrig._server import plain_path

WHERE = "Settings > Options > Processing > Providers > GeoKrig"
_ENTRIES = (
    ("executable", "GeoKrig program", Setting.FILE),
    ("address", "Server address (instead of the program)", Setting.STRING),
    ("token", "Server token", Setting.STRING),
    ("ca_file", "TLS: trusted certificates (PEM)", Setting.FILE),
    ("cert_file", "TLS: client certificate (PEM)", Setting.FILE),
    ("key_file", "TLS: client key (PEM)", Setting.FILE),
    ("download_address", "Address to download the program from", Setting.STRING),
)
LABELS = {name: label for name, label, _ in _ENTRIES}
_FILES = {name for name, _, kind in _ENTRIES if kind == Setting.FILE}


class Settings(NamedTuple):
    """Named as the client's arguments."""

    executable: str
    address: str
    token: str
    ca_file: str
    cert_file: str
    key_file: str


def register(group: str, icon: Any) -> None:
    ProcessingConfig.settingIcons[group] = icon
    for name, label, kind in _ENTRIES:
        # QGIS's own check of a file refuses quotes, bare names and, in 3.44, what is read-only. Ours comes on use.
        setting = Setting(group, _key(name), label, "", valuetype=kind, validator=lambda value: True)
        ProcessingConfig.addSetting(setting)
        setting.read()


def unregister() -> None:
    for name in LABELS:
        ProcessingConfig.removeSetting(_key(name))


def current() -> Settings:
    return Settings(*map(_value, Settings._fields))


def download_address() -> str:
    return _value("download_address")


def _value(name: str) -> str:
    text = str(ProcessingConfig.getSetting(_key(name)) or "")
    return plain_path(text) if name in _FILES else text.strip(' "')


def _key(name: str) -> str:
    return f"GEOKRIG_{name.upper()}"
