"""The plugin's entries in the Processing options."""

from __future__ import annotations

from typing import Any, NamedTuple

from processing.core.ProcessingConfig import ProcessingConfig, Setting

WHERE = "Settings > Options > Processing > Providers > GeoKrig"
LABELS = {
    "executable": "GeoKrig program",
    "address": "Server address (instead of the program)",
    "token": "Server token",
    "ca_file": "TLS: trusted certificates (PEM)",
    "cert_file": "TLS: client certificate (PEM)",
    "key_file": "TLS: client key (PEM)",
}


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
    for name, label in LABELS.items():
        kind = Setting.STRING if name in ("address", "token") else Setting.FILE
        setting = Setting(group, _key(name), label, "", valuetype=kind)
        ProcessingConfig.addSetting(setting)
        setting.read()


def unregister() -> None:
    for name in LABELS:
        ProcessingConfig.removeSetting(_key(name))


def current() -> Settings:
    # Windows's "Copy as path" adds quotes.
    return Settings(**{name: str(ProcessingConfig.getSetting(_key(name)) or "").strip(' "') for name in LABELS})


def _key(name: str) -> str:
    return f"GEOKRIG_{name.upper()}"
