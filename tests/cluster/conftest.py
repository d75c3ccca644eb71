import pytest
from geokrig import Client
from programs import GEOKRIG


@pytest.fixture(scope="session")
def single():
    """One server on its own, whose answers the chunks must equal."""
    with Client(executable=GEOKRIG) as client:
        yield client
