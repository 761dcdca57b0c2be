"""The limits that only Calc or an optimised build reaches. tests/robustness has the others."""

import pytest

from cells import LOG, enter, fill
from extension import prepare
from office import OfficeError, running
from weekly import summarise


@pytest.fixture(scope="module")
def office(tmp_path_factory):
    capped = ["prlimit", "--data=600000000", "soffice"]
    with running(prepare(tmp_path_factory.mktemp("capped")), capped) as started:
        yield started


def why(sheet, formula):
    assert enter(sheet, formula, "A1").String == "#NUM!"
    return enter(sheet, "=SIT_WHY(A1)", "A2").String


def test_too_many_pairs_of_places(sheet):
    # 23,000 traps, all within one another's radius, make 529 million.
    sheet["C1:D23000"].DataArray = [(n, n % 7) for n in range(23_000)]
    call = '=HOT_SPOTS(C1:C23000;D1:D23000;D1:D23000;22990;"plane")'
    assert "500000000 pairs" in why(sheet, call)


def test_too_many_cells_in_a_range(document, sheet):
    document.Sheets.insertNewByName("Log", 1)
    fill(document.Sheets["Log"], LOG)
    document.Sheets["Log"]["AO1000000"].String = "a stray note"
    assert "40000000" in why(sheet, "=FTD_WEEKLY($Log.A:AO)")


def test_too_large_a_file(office, tmp_path):
    path = tmp_path / "log.csv"
    with path.open("wb") as sparse:
        sparse.write(b"Trap,Date,Wild\n")
        sparse.truncate(500_000_001)
    with pytest.raises(OfficeError, match="limit of 500 MB"):
        summarise(office, path, "")
