import os

import pytest
from geokrig import Client
from programs import GEOKRIG, PROBE, TOKEN, serving

os.environ["MPLBACKEND"] = "agg"


@pytest.fixture(scope="session", params=["grpc", "json"])
def transport(request):
    return request.param


@pytest.fixture(scope="session")
def client(transport):
    """With a private server, to which files go by path."""
    with Client(executable=GEOKRIG, transport=transport) as client:
        yield client


@pytest.fixture(scope="session")
def server():
    with serving(GEOKRIG) as addresses:
        yield addresses


@pytest.fixture(scope="session")
def remote(server, transport):
    """With a server that sees no folder, to which files go as bytes."""
    with Client(server[transport], token=TOKEN, transport=transport) as client:
        yield client


@pytest.fixture(scope="session")
def single(server):
    """For what happens in the client, whatever the transport."""
    with Client(server["grpc"], token=TOKEN) as client:
        yield client


@pytest.fixture(params=["by path", "as bytes"])
def either(request, client, remote):
    return client if request.param == "by path" else remote


@pytest.fixture(scope="session")
def probe_temp(tmp_path_factory):
    return tmp_path_factory.mktemp("probe")


@pytest.fixture(scope="session")
def probe_server(probe_temp):
    with serving(PROBE, TMPDIR=str(probe_temp)) as addresses:
        yield addresses


@pytest.fixture(scope="session")
def probe(probe_server, transport):
    """With a server whose only tool, echo, this package has never heard of."""
    with Client(probe_server[transport], token=TOKEN, transport=transport) as client:
        yield client
