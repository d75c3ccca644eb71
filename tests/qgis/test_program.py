"""Finding the program, and installing it from archives and downloads, good and bad."""

import hashlib
import io
import json
import os
import re
import shutil
import sys
import tarfile
import threading
import zipfile
from contextlib import nullcontext
from pathlib import Path
from types import SimpleNamespace

import pytest
from profiles import CONTROL
from programs import GEOKRIG, LINUX, wait_until
from qgis.core import QgsApplication, QgsNetworkAccessManager, QgsProcessingException
from qgis.gui import QgsMessageBar
from qgis.PyQt import sip
from qgis.PyQt.QtNetwork import QNetworkProxy
from website import Files, website

LAUNCHER = f'#!/bin/sh\nexec "{GEOKRIG}" "$@"\n'.encode()


def program_files(version="1.0.0", platform=LINUX):
    """A small stand-in for an archive's contents, which starts the real program."""
    listed = {"runtimeTarget": {"name": f".NETCoreApp/{platform}"}, "libraries": {f"geokrig/{version}": {}}}
    return {
        "geokrig/geokrig": LAUNCHER, "geokrig/geokrig.deps.json": json.dumps(listed).encode(),
        "geokrig/data/filler": os.urandom(200_000)}


def tarred(files):
    """A value that is text makes a link."""
    data = io.BytesIO()
    with tarfile.open(fileobj=data, mode="w:gz") as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(name)
            if isinstance(content, str):
                entry.type, entry.linkname, content = tarfile.SYMTYPE, content, b""
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return data.getvalue()


def zipped(files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


class User:
    """Has the slim plugin and no program."""

    def __init__(self, toolbox, folder):
        from geokrig_processing import settings
        from geokrig_processing.program import builds, dialog, download, locate, store

        self.toolbox, self.folder = toolbox, folder
        self.settings, self.download, self.locate, self.store = settings, download, locate, store
        self.needed = builds.needed()
        self.dialog = dialog.InstallDialog(None)

    def set(self, **values):
        from processing.core.ProcessingConfig import ProcessingConfig

        for name, value in values.items():
            ProcessingConfig.setSettingValue(f"GEOKRIG_{name.upper()}", value)

    def program(self):
        return self.locate.find(self.settings.current()).path

    def outcome(self):
        wait_until(lambda: QgsApplication.processEvents() or not self.dialog.is_busy)
        return self.dialog.outcome.text()

    def unpack(self, data):
        (self.folder / "picked.tar.gz").write_bytes(data)
        self.dialog.unpack(self.folder / "picked.tar.gz")
        return self.outcome()

    def publish(self, data):
        """Puts an archive in the folder, and its checksum in the plugin."""
        (self.folder / self.needed.archive_name).write_bytes(data)
        self.download._CHECKSUMS.write_text(f"{hashlib.sha256(data).hexdigest()}  {self.needed.archive_name}\n")

    def start_download(self, address):
        self.set(download_address=address)
        self.dialog.present()
        self.dialog.download_button.click()

    def bundle(self, **build):
        stamp = os.urandom(8).hex().encode()
        write(self.store.BUNDLED.parent, {**program_files(**build), "geokrig/build-id.txt": stamp})

    def installed_files(self):
        return {file: file.is_file() and file.read_bytes() for file in self.store.home().rglob("*")}

    def validate(self):
        self.toolbox.run("validate", POINTS=CONTROL, VALUE="N", MODEL="0.1 Exp(20000)")


@pytest.fixture
def user(toolbox, tmp_path, monkeypatch):
    user = User(toolbox, tmp_path)
    monkeypatch.setenv("PATH", str(tmp_path / "bin"))
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setattr(user.store, "BUNDLED", tmp_path / "plugin/geokrig")
    monkeypatch.setattr(user.download, "_CHECKSUMS", tmp_path / "checksums.txt")
    user.set(executable="")
    yield user
    user.dialog.reject()
    sip.delete(user.dialog)
    user.set(download_address="", ca_file="")
    shutil.rmtree(user.store.home(), ignore_errors=True)


@pytest.fixture
def earlier_install(user):
    """It must come through the test untouched, with nothing added."""
    assert user.unpack(tarred(program_files())).startswith("Installed.")
    before = user.installed_files()
    yield
    assert user.installed_files() == before


def test_programs_are_looked_for_in_order(user, tmp_path, monkeypatch):
    for folder in ("bin", "variable", "setting"):
        write(tmp_path / folder, {"geokrig": LAUNCHER})
        (tmp_path / folder / "geokrig").chmod(0o555)
    assert user.program() == tmp_path / "bin/geokrig"
    user.unpack(tarred(program_files()))
    assert user.store.home() in user.program().parents
    user.bundle()
    assert user.program() == user.store.BUNDLED / "geokrig"
    monkeypatch.setenv("GEOKRIG_EXECUTABLE", str(tmp_path / "variable/geokrig"))
    assert user.program() == tmp_path / "variable/geokrig"
    user.set(executable=str(tmp_path / "setting/geokrig"))
    assert user.program() == tmp_path / "setting/geokrig"


@pytest.mark.parametrize("text", ['"{}/.local/bin/geokrig"', "'~/.local/bin/geokrig'", "{}/.local/bin", "geokrig", ""])
def test_the_setting_takes_a_read_only_program_however_it_is_named(user, tmp_path, text):
    program = tmp_path / ".local/bin/geokrig"
    write(program.parent, {"geokrig": LAUNCHER})
    program.chmod(0o555)

    user.set(executable=text.format(tmp_path), ca_file='"~/trusted.pem"')

    assert user.program() == program and user.settings.current().ca_file == str(tmp_path / "trusted.pem")


def test_windows_adds_the_path_of_the_machine_and_of_the_user(application, monkeypatch):
    from geokrig_processing.program import search_path

    paths = {"machine": r"C:\Windows;%HOME%\tools", "user": r'"C:\Geo Krig"'}
    monkeypatch.setitem(sys.modules, "winreg", SimpleNamespace(
        HKEY_LOCAL_MACHINE="machine", HKEY_CURRENT_USER="user", OpenKey=lambda root, name: nullcontext(root),
        QueryValueEx=lambda key, name: (paths[key], 2),
        ExpandEnvironmentStrings=lambda text: text.replace("%HOME%", r"C:\Ana")))
    monkeypatch.setattr(search_path, "sys", SimpleNamespace(platform="win32"))

    assert search_path.search_path().endswith(os.pathsep.join([r"C:\Windows", r"C:\Ana\tools", r"C:\Geo Krig"]))


def test_another_platforms_zip_names_the_right_one(user):
    user.bundle(platform="win-x64")

    with pytest.raises(QgsProcessingException, match=f"is for Windows.*Install {user.needed.plugin_name} instead"):
        user.validate()


def test_an_intel_qgis_on_apple_silicon_is_sent_to_the_intel_zip(user, monkeypatch):
    from geokrig_processing.program import builds

    monkeypatch.setattr(builds, "sys", SimpleNamespace(platform="darwin"))
    monkeypatch.setattr(builds, "QSysInfo", SimpleNamespace(buildCpuArchitecture=lambda: "x86_64"))
    user.bundle(platform="osx-arm64")

    with pytest.raises(QgsProcessingException, match=r"even where it runs on Apple silicon\. Install \S+-osx-x64\.zip"):
        user.validate()


def test_an_upgraded_bundle_replaces_its_copy(user):
    copies = []
    for _ in range(2):
        user.bundle()
        copies.append(user.locate.find(user.settings.current()).runnable())

    user.store.tidy()

    assert not copies[0].parent.exists() and os.access(copies[1], os.X_OK)


def test_the_bundled_program_outlives_an_upgrade_to_the_slim_zip(user):
    user.bundle()
    copy = user.locate.find(user.settings.current()).runnable()

    shutil.rmtree(user.store.BUNDLED)
    user.store.tidy()

    assert user.program() == copy


def test_a_picked_archive_is_used_at_once(user):
    with pytest.raises(QgsProcessingException, match="program is missing"):
        user.validate()

    assert user.unpack(zipped(program_files())).startswith("Installed.")

    user.validate()
    assert user.dialog.state.text() == "In use: GeoKrig 1.0.0, installed in this QGIS profile."


def test_a_program_older_than_the_plugin_is_kept_and_pointed_out(user):
    from geokrig_processing.program.notice import Notice

    bar = QgsMessageBar()
    notice = Notice(bar, user.dialog.present)
    user.unpack(tarred(program_files(version="0.9.12")))
    old = user.program()
    notice.update()
    assert [f"0.9.12. Install {user.needed.version}" in item.text() for item in bar.items()] == [True]

    user.unpack(tarred(program_files(version=user.needed.version)))
    notice.update()

    assert not bar.items() and user.program() != old and old.exists()


BAD_ARCHIVES = {
    "another platform's": (lambda files: zipped(program_files(platform="win-x64")), f"is for Windows.*-{LINUX}.tar.gz"),
    "cut short": (lambda files: tarred(files)[:100_000], "cut short"),
    "cut at its end": (lambda files: tarred(files)[:-4], "cut short"),
    "altered": (lambda files: tarred(files).replace(files["geokrig/data/filler"][90_000:90_004], b"oops"), "damaged"),
    "a zip cut short": (lambda files: zipped(files)[:100_000], "cut short"),
    "a web page": (lambda files: b"<html>Sign in</html>", "not an archive"),
    "empty": (lambda files: b"", "not an archive"),
    "without the program": (lambda files: tarred({"geokrig/README": b""}), "does not hold"),
    "a plugin": (lambda files: zipped({"geokrig_processing/metadata.txt": b""}), "Install from ZIP"),
    "climbing": (lambda files: tarred({**files, "geokrig/../escaped": b""}), "outside the folder"),
    "climbing on Windows": (lambda files: zipped({**files, "geokrig/..\\escaped": b""}), "outside the folder"),
    "with a drive": (lambda files: zipped({**files, "geokrig/C:escaped": b""}), "outside the folder"),
    "with a link": (lambda files: tarred({**files, "geokrig/up": "..", "geokrig/up/escaped": b""}), "not a plain file"),
}


@pytest.mark.parametrize("kind", BAD_ARCHIVES)
def test_a_bad_archive_installs_nothing(user, earlier_install, kind):
    make, words = BAD_ARCHIVES[kind]

    assert re.match(f"Nothing was installed. picked.tar.gz .*{words}", user.unpack(make(program_files())))


def test_an_absolute_path_in_an_archive_is_not_written(user, earlier_install, tmp_path):
    outcome = user.unpack(tarred({**program_files(), str(tmp_path / "escaped"): b""}))

    assert "outside the folder" in outcome and not (tmp_path / "escaped").exists()


def test_downloading_needs_a_checksum_and_an_address(user):
    def note(address):
        user.start_download(address)
        assert not user.dialog.download_button.isEnabled() and not user.dialog.is_busy
        return user.dialog.download_note.text()

    assert "without the checksum" in note("")
    user.publish(b"")
    assert "No address is set" in note("") and "is not a web address" in note("somewhere")


class Unreliable(Files):
    """Does what the first folder of the path says."""

    gave_up = threading.Event()

    def do_GET(self):
        _, self.manner, name = self.path.split("/")
        self.path = f"/{name}"
        if self.manner == "moved":
            self.send_response(302)
            self.send_header("Location", f"/whole/{name}")
            self.end_headers()
        elif self.manner == "absent":
            self.send_error(404, "Not Found")
        else:
            super().do_GET()

    def copyfile(self, source, output):
        data = source.read()
        output.write({"whole": data, "altered": data[::-1]}.get(self.manner, data[:len(data) // 2]))
        if self.manner == "stalled" and not self.rfile.read():
            self.gave_up.set()


def test_a_download_follows_a_redirect(user):
    user.publish(tarred(program_files()))
    with website(user.folder, Unreliable) as address:
        user.start_download(f"{address}/moved/")

        assert user.outcome().startswith("Installed.") and user.program().read_bytes() == LAUNCHER


@pytest.mark.parametrize("manner, words", [
    ("altered", "SHA-256 differs"), ("broken", "could not be downloaded"), ("absent", "Not Found")])
def test_a_bad_download_installs_nothing(user, earlier_install, manner, words):
    user.publish(tarred(program_files()))
    with website(user.folder, Unreliable) as address:
        user.start_download(f"{address}/{manner}")

        assert re.match(f"Nothing was installed. {address}/{manner}/geokrig-.*{words}", user.outcome())
        assert user.dialog.download_button.isEnabled()


@pytest.mark.parametrize("stop", ["cancel", "close"])
def test_a_download_shows_progress_and_can_be_stopped(user, earlier_install, stop):
    user.publish(tarred(program_files()))
    Unreliable.gave_up.clear()
    with website(user.folder, Unreliable) as address:
        user.start_download(f"{address}/stalled")
        wait_until(lambda: QgsApplication.processEvents() or user.dialog.progress.value() > 0)
        scratch = user.dialog._scratch

        user.dialog.close_button.click() if stop == "cancel" else user.dialog.close()

        assert user.outcome() == "Nothing was installed. Cancelled." and not scratch.exists()
        wait_until(lambda: QgsApplication.processEvents() or Unreliable.gave_up.is_set())


def test_a_download_goes_through_qgiss_proxy(user):
    asked = []

    class Proxy(Files):
        def do_GET(self):
            asked.append(self.path)
            self.path = f"/{Path(self.path).name}"
            super().do_GET()

    user.publish(tarred(program_files()))
    manager = QgsNetworkAccessManager.instance()
    with website(user.folder, Proxy) as proxy, website(user.folder / "empty") as address:
        manager.setFallbackProxyAndExcludes(
            QNetworkProxy(QNetworkProxy.ProxyType.HttpProxy, "127.0.0.1", int(proxy.split(":")[2])), [], [])
        try:
            user.start_download(address)
            outcome = user.outcome()
        finally:
            manager.setupDefaultProxyAndCache()

    assert outcome.startswith("Installed.") and asked == [f"{address}/{user.needed.archive_name}"]
