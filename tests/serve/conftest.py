import pytest

from servers import serving


@pytest.fixture(scope="session")
def site(example_store):
    with serving(example_store, "--page-size", 6, "--query-timeout", 3, "--repository-name", "Museo <&>") as client:
        yield client
