import pytest

from extension import prepare
from office import running


@pytest.fixture(scope="session")
def profile(tmp_path_factory):
    return prepare(tmp_path_factory.mktemp("profile"))


@pytest.fixture(scope="session")
def office(profile):
    with running(profile) as started:
        yield started


@pytest.fixture
def document(office):
    with office.workbook() as opened:
        yield opened


@pytest.fixture
def sheet(document):
    return document.Sheets[0]
