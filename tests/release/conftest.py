import pytest

from tests.release.comparing import FILES


@pytest.fixture(autouse=True)
def among_the_stored_files(monkeypatch):
    monkeypatch.chdir(FILES)
