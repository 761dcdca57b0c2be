"""The register, the release log and the corrections, in a real Calc. The data are invented."""

from pathlib import Path

import pytest

from cells import assert_one_undo_step, contents, fill, save, table
from routine import (
    HEAD, add_sheet, areas, csv, day, named, problems, readings, table_of, text_of, total, words,
)

REGISTER = [["Trap", "Zone", "Host", "Latitude", "Longitude"]] + [
    [row[1], row[0], "Mango" if n % 2 else "Guava", 15.101 + n / 500, -90.201 - n % 3 / 500]
    for n, row in enumerate(readings(0))
]
RELEASES = [["Date", "Zone", "Flies released"]] + [
    [day(week, shift), "Bay", 20000] for week in range(4) for shift in (0, 3)
]


@pytest.fixture
def whole(document, sheet, command):
    sheet.Name = "Log"
    fill(sheet, text_of([HEAD[1:], *(row[1:] for row in readings(0, 1, 2, 3))]))
    for name, rows in ("Planes", RELEASES), ("Read me", [["Kept by the office"]]), (
            "Network", REGISTER):
        add_sheet(document, name, rows)
    assert command("analyse", sheet["A1"]) == ""
    return document


@pytest.fixture
def compared(programme, command):
    """The laboratory finds 5 of M2's sterile flies wild, and one more wild fly in M6."""
    rows = [row[1:3] + row[4:] for row in readings(3)]
    rows[1][2:] = rows[1][2] + 5, rows[1][3] - 5
    rows[5][2] += 1
    add_sheet(programme, "Lab", [["Trap", "Date", "Wild", "Sterile"], *rows])
    command("compare", Other="Lab")
    return programme


def open_differences(document):
    rows = table_of(document, "differences")
    return [(row["key"], row["field"]) for row in rows if row["status"] != "agrees"]


def test_analyse_finds_the_register_and_the_release_log(whole):
    assert areas(whole)["Bay"][:2] == ["4", "26"]
    assert total(whole, 3, "released", "Bay") == 40000
    assert total(whole, 3, "recaptured", "Bay") == pytest.approx((4 * 43 + 7 * 26) / 40000)
    assert "North is up" in str(named(whole, "report").DataArray)


def test_the_tables_follow_the_other_records(whole, command):
    whole.Sheets["Network"]["B2"].String = "Bay"
    whole.Sheets["Planes"]["A10:C10"].DataArray = [(whole.Sheets["Planes"]["A9"].Value, "Hill", 9)]
    assert total(whole, 0, group="Bay") == 27 and total(whole, 3, "released", "Hill") == 9
    whole.Sheets["Network"]["A9"].String = "M80"
    assert "unregistered_trap" in problems(whole)
    command("analyse", Options="by=Host")
    assert total(whole, 0, group="Mango") == 2 + 4 + 6


def test_an_error_in_a_record_is_named(whole):
    whole.Sheets["Planes"]["C4"].Formula = "=1/0"
    assert "Planes.C4" in words(whole)


def test_a_record_that_is_deleted_or_cut_off_is_warned_of(whole, command):
    assert "⚠" not in words(whole)
    whole.Sheets["Planes"].Columns.insertByIndex(0, 1)
    assert "⚠" in words(whole) and "Analyse This Trap Sheet" in words(whole)
    command("analyse", whole.Sheets["Log"]["A1"])
    assert "⚠" not in words(whole)
    whole.Sheets.removeByName("Network")
    assert "another record has been deleted" in words(whole)


def test_export_names_a_sheet_that_the_report_does_not_read(programme, command, tmp_path):
    add_sheet(programme, "Next week", [HEAD, *readings(4)])
    said = command("report", Target=(tmp_path / "report.pdf").as_uri())
    assert "The sheet Next week is not in the report" in said


def test_a_sorting_sheet_of_one_day_is_imported(programme, send):
    send("sorted", list(zip(HEAD, *readings(4))))
    assert total(programme, 4) == 36 and total(programme, 4, "trap_days", "Bay") == 28


def test_a_formula_takes_the_records_in_any_order(whole):
    out = add_sheet(whole, "Mine", [])
    records = ["$Network.A1:E9", "$Planes.A1:C9"]
    first, second = (
        table(out, f'=FTD_WEEKLY($Log.A:E;"by=area";{";".join(given)})', at)
        for given, at in ((records, "A1:Y9"), (records[::-1], "A11:Y19"))
    )
    assert first == second and first[1][22] == 40000


def test_resolving_changes_the_tables_and_not_the_log(compared, command):
    assert table_of(compared, "differences")[0]["cause"] == "reclassified"
    before = contents(compared)
    said = command("resolve", Accept="second", Reason="=no dye", By="Laboratory")
    assert said == "Rows added to the sheet Corrections: 3."
    assert (total(compared, 3), open_differences(compared)) == (42, [])
    assert contents(compared)["Log"] == before["Log"]
    assert compared.Sheets["Corrections"]["C5:H5"].DataArray == (
        ("wild", 1, 6, 6, "=no dye", "Laboratory"),
    )
    assert_one_undo_step(compared, before)
    assert total(compared, 3) == 42


def test_selected_rows_get_a_third_figure_or_a_note(compared, command):
    page = compared.Sheets["Differences"]
    command("resolve", page["B7"], Accept="note", Reason="ask Ana")
    assert "must be a count" in command("resolve", page["B5"], Accept="figure", Figure="many")
    command("resolve", page["B5"], Accept="figure", Figure="3")
    assert open_differences(compared) == [("M2", "sterile"), ("M6", "wild")]
    assert total(compared, 3) == 38 and page["J6"].String == "ask Ana"


def test_a_correction_whose_reading_has_changed_is_not_used(compared, command):
    command("resolve", Accept="second")
    compared.Sheets["Log"]["E27"].Value = 2
    assert total(compared, 3) == 36 + 1 + 1 and "stale_correction" in problems(compared)
    assert "records that were not used: 1." in words(compared)


@pytest.mark.parametrize("ending", ["ods", "xlsx"])
def test_corrections_travel_and_can_be_typed(office, compared, command, tmp_path, ending):
    command("resolve", Accept="second")
    with office.workbook(save(compared, tmp_path / f"sent.{ending}"), Hidden=False) as saved:
        saved.calculateAll()
        assert total(saved, 3) == 42
        page = saved.Sheets["Corrections"]
        page["A8:F8"].DataArray = [("M8", page["B5"].Value, "wild", "", "", 107)]
        assert total(saved, 3) == 142
        command("import", on=saved, Files=csv(tmp_path / "5.csv", [HEAD, *readings(4)]),
                Into="log", Agree=True)
        assert (total(saved, 3), total(saved, 4)) == (142, 36)


def test_an_analysis_of_release_0_2_takes_corrections(office, command):
    path = Path(__file__).parent / "released/analysis-0.2.ods"
    with office.workbook(path, AsTemplate=True, Hidden=False) as saved:
        before = named(saved, "weekly").DataArray[1][:20]
        assert open_differences(saved)
        assert command("resolve", on=saved, Accept="second").startswith("Rows added")
        assert ("S1", "sterile") not in open_differences(saved)
        assert total(saved, 1, "sterile", "South") == 104
        assert named(saved, "weekly").DataArray[1][:20] == before


def test_analyse_finds_corrections_that_the_user_typed(programme, command, send):
    headings = ["Trap", "Date", "Field", "Log", "Second record", "Agreed figure", "Reason"]
    add_sheet(programme, "Mine", [headings, ["M5", day(3), "wild", 8, "", 2, "Six had the dye"]])
    command("analyse", programme.Sheets["Log"]["A1"])
    assert total(programme, 3) == 30
    again = readings(2)
    again[0][4] += 10
    send("again", [HEAD, *again], Replace=True)
    assert (total(programme, 2), total(programme, 3)) == (46, 30)
    assert programme.Sheets["Mine"]["G2"].String == "Six had the dye"
