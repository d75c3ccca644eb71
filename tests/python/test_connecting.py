import os
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

import pytest
from geokrig import Client, GeoKrigError, InputError, Unavailable
from geokrig._server import find_executable
from programs import GEOKRIG, PROBE, ROOT, SAMPLES, TOKEN, hiding, run, serving, wait_until
from tls_proxy import certificates, tls_proxy

pytestmark = pytest.mark.filterwarnings("ignore::geokrig.GeoKrigWarning")


def is_alive(pid):
    try:
        return ") Z " not in Path(f"/proc/{pid}/stat").read_text()
    except OSError:
        return False


@contextmanager
def unused_port():
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield held.getsockname()[1]


def test_a_private_server_is_found_on_path_and_ends_with_a_killed_parent(transport):
    script = f"import geokrig; c = geokrig.Client(transport='{transport}'); print(c._server._process.pid); input()"
    environment = {"PYTHONPATH": str(ROOT / "clients/python"), "PATH": f"{Path(GEOKRIG).parent}:{os.environ['PATH']}"}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-uc", script], env={**os.environ, **environment}, **pipes) as parent:
        server = int(parent.stdout.readline())
        assert is_alive(server)

        parent.kill()

        wait_until(lambda: not is_alive(server))


def test_a_private_server_refuses_others(client, transport):
    with pytest.raises(GeoKrigError, match="token") as caught:
        Client(client._server.addresses[transport], transport=transport)

    assert caught.value.code == "UNAUTHENTICATED"


def test_a_private_server_is_replaced_if_it_dies_and_ends_on_close(transport):
    with Client(executable=PROBE, transport=transport) as client:
        client._server._process.kill()
        client._server._process.wait()

        assert client.echo({"n": [1]}, value="v").digest == "Value: v"

    assert not client._server.is_running
    with pytest.raises(Unavailable, match="closed"):
        client.echo({"n": [1]}, value="v")


def test_a_server_that_dies_part_way_is_reported(transport, tmp_path):
    with serving(PROBE, TMPDIR=str(tmp_path)) as server, ThreadPoolExecutor() as pool:
        client = Client(server[transport], token=TOKEN, transport=transport)
        call = pool.submit(client.echo, {"n": [1]}, value="v", ending="wait")
        wait_until(lambda: list(tmp_path.glob("*/running")))

        server["process"].kill()

        assert isinstance(call.exception(), Unavailable)


@pytest.mark.parametrize("program, words", [("/missing/geokrig", "no program"), ("false", "did not start")])
def test_a_program_that_does_not_serve_is_explained(program, words):
    with pytest.raises(Unavailable, match=f"{words}.*GEOKRIG_EXECUTABLE"):
        Client(executable=program)


@pytest.mark.parametrize("name", ["{}/geokrig/geokrig", "{}/geokrig", "{}", '"{}"', "'{}/geokrig'", "~/geokrig"])
def test_the_program_may_be_named_by_its_folder_or_in_quotes(name, tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    (tmp_path / "geokrig").symlink_to(Path(GEOKRIG).parent)

    assert find_executable(name.format(tmp_path)) == str(tmp_path / "geokrig/geokrig")


def test_a_file_that_has_lost_its_run_bit_is_explained(tmp_path):
    (tmp_path / "geokrig").touch()

    with pytest.raises(Unavailable, match="geokrig' is not marked as a program"):
        Client(executable=tmp_path / "geokrig")


def test_an_empty_variable_is_withheld_from_a_private_server(monkeypatch):
    monkeypatch.setenv("WITHHELD", "ours")

    with Client(executable=GEOKRIG, environment={"WITHHELD": "", "GIVEN": "yes"}) as client:
        variables = Path(f"/proc/{client._server._process.pid}/environ").read_text()

    assert "GIVEN=yes" in variables and "WITHHELD" not in variables


def test_a_server_that_is_down_is_explained(transport):
    with unused_port() as port, pytest.raises(Unavailable, match=f"No GeoKrig server answers at 127.0.0.1:{port}"):
        Client(f"127.0.0.1:{port}", transport=transport)


@pytest.mark.parametrize("address", ["ftp://127.0.0.1", "127.0.0.1:port", "http://127.0.0.1:1/v1"])
def test_a_malformed_address_is_refused(address):
    with pytest.raises(InputError, match="not an address"):
        Client(address)


def test_the_transport_follows_the_address(server, transport, monkeypatch):
    monkeypatch.setenv("GEOKRIG_TOKEN", TOKEN)

    assert Client(server[transport]).transport == transport


def test_both_transports_see_one_catalog(server):
    assert Client(server["grpc"], token=TOKEN).catalog == Client(server["json"], token=TOKEN).catalog


def test_json_at_the_grpc_port_is_told_where_to_go(server):
    with pytest.raises(Unavailable, match="gRPC port.*JSON port"):
        Client(server["grpc"], token=TOKEN, transport="json")


def test_tls_checks_both_ends(probe_server, transport, tmp_path):
    cert, key = certificates(tmp_path)
    with tls_proxy(transport, probe_server[transport], cert, key) as address:
        def connect(**files):
            return Client(address, token=TOKEN, transport=transport, **files)

        assert connect(ca_file=cert, cert_file=cert, key_file=key).echo({"n": [7]}, value="v")["n"] == [7]
        for lacking in ({"ca_file": cert}, {"cert_file": cert, "key_file": key}):
            with pytest.raises(Unavailable):
                connect(**lacking)


def test_the_wheel_runs_on_the_standard_library_alone(tmp_path):
    wheel = run(ROOT / "scripts/package", "--output", tmp_path, "wheel").strip()
    run(sys.executable, "-m", "pip", "install", "--no-index", "--target", tmp_path / "site", wheel)
    script = (
        f"import geokrig; client = geokrig.Client(executable='{GEOKRIG}');"
        f"band = client.krige('{SAMPLES}/tulum/control.csv', value='N', cell=5000)['prediction'];"
        "print(client.transport, type(band[0]).__name__, 24 < band[0][0] < 27)")

    printed = run(sys.executable, "-Sc", script, cwd=tmp_path / "site")

    assert printed.split() == ["json", "list", "True"]
    assert (tmp_path / "site/geokrig/py.typed").exists()


def test_grpc_works_on_the_pure_python_protobuf_runtime(probe_server, tmp_path):
    script = (
        f"import geokrig; client = geokrig.Client('{probe_server['grpc']}', token='{TOKEN}', transport='grpc');"
        "print(client.echo({'n': [1, 2]}, value='v', trend=0, fit='wls')['n'])")
    path = f"{ROOT}/clients/python:{hiding(tmp_path, 'numpy')}"
    environment = {**os.environ, "PYTHONPATH": path, "PROTOCOL_BUFFERS_PYTHON_IMPLEMENTATION": "python"}

    assert run(sys.executable, "-c", script, env=environment) == "[1.0, 2.0]\n"
