import pytest

from app_client import running


@pytest.fixture
def app(tmp_path):
    with running(tmp_path / "temporary") as client:
        yield client
