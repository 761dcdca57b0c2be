"""The weekly routine: analyse, add a week, compare and export. The data are invented."""

import json
from datetime import date

import pytest
import uno

from cells import LOG, assert_one_undo_step, assert_shows, contents, enter, fill, save
from routine import HEAD, add_sheet, areas, csv, named, printed, problems, readings, total, words

HEADINGS = "Area|Trap|Date|Days|Wild|Sterile|Longitude|Latitude\n"
TWO_WEEKS = HEADINGS + """North|N1|2026-03-03|7|0|70|-92.301|14.901
North|N2|2026-03-03|7|1|30|-92.302|14.911
South|S1|2026-03-03|7|14|70|-92.321|14.851
North|N1|2026-03-10|7|0|80|-92.301|14.901
North|N2|2026-03-10|7|x|20|-92.302|14.911
South|S1|2026-03-10|7|7|140|-92.321|14.851"""
THIRD_WEEK = HEADINGS + "North|N1|2026-03-17|7|21|5|-92.301|14.901\nEast|E1|2026-03-17|7|0|9||"
LABORATORY = "Trap|Date|Wild|Sterile\nN1|2026-03-10|0|80\nE9|2026-03-10|1|1\nS1|2026-03-10|7|104"


@pytest.fixture
def analysed(document, sheet, command):
    sheet.Name = "Tom's log 2.0"
    fill(sheet, TWO_WEEKS)
    assert command("analyse") == ""
    return document


def test_the_report_has_the_latest_week_against_the_one_before(analysed):
    assert analysed.Sheets.ElementNames[1:] == (
        "Report", "Settings", "Grid", "Weekly", "Audit", "Workings",
    )
    shown = areas(analysed)
    assert list(shown) == ["All traps", "South", "North"]
    assert shown["South"] == "1 7 1 0.100 2 Unclear Suppress".split()
    assert shown["North"] == [*"1 0 0 0.100 0.071 Unclear".split(), "Partly read"]
    for part in "2026-W11, from 2026-03-09", "suppress: South", "left out of the log: 1":
        assert part in words(analysed)
    assert analysed.Sheets["Grid"]["C4:E6"].DataArray[2] == (0.5, 0, 1)


def test_tables_show_words_and_hold_the_names_that_formulas_use(analysed, sheet):
    weekly = analysed.Sheets["Weekly"]
    assert weekly["H4"].String == "Wild FTD"
    assert_shows(enter(sheet, '=SIT_PICK(analysis_weekly;"wild";"2026-W10";"South")', "AAA1"), "14")
    assert_shows(enter(sheet, '=COUNTIF($Weekly.N:N;"suppress")', "AAA1"), "2")


def test_it_follows_new_rows_and_a_chosen_week(analysed, sheet):
    day = (date(2026, 3, 17) - date(1899, 12, 30)).days
    sheet["A8:F8"].DataArray = (("West", "W1", day, 7, 35, 0),)
    assert areas(analysed)["West"][:3] == ["1", "35", "5"]
    assert "Not read: North, South." in words(analysed)
    named(analysed, "week").String = "2026-W10"
    assert areas(analysed)["South"][1] == "14" and "the log goes on to 2026-W12" in words(analysed)
    named(analysed, "week").Value = day + 70
    assert "no readings in 2026-W22" in words(analysed) and not areas(analysed)
    assert analysed.Sheets["Weekly"]["A5"].String == "2026-W10"


def test_links_follow_a_renamed_sheet(analysed, sheet):
    audit = analysed.Sheets["Audit"]
    assert [audit[at].String for at in ("A5", "B5")] == ["→ Tom's log 2.0.E6", "Left out"]
    sheet.Name = "Field"
    assert audit["A5"].String == "→ Field.E6"


def test_undo_and_redo_give_the_same_page(document, sheet, command, tmp_path):
    fill(sheet, TWO_WEEKS)
    before = contents(document)
    command("analyse", Programme="=Invented")
    page = printed(command, tmp_path / "first.pdf")
    assert "=Invented" in page[0] and "#" not in "".join(page)
    assert_one_undo_step(document, before)
    assert printed(command, tmp_path / "again.pdf") == page
    assert document.Sheets["Weekly"]["N6"].ConditionalFormat.Count == 4
    document.UndoManager.undo()
    assert document.NamedRanges.Count == 0


def test_it_is_whole_after_saving(office, analysed, command, tmp_path):
    for ending in "ods", "xlsx":
        with office.workbook(save(analysed, tmp_path / f"saved.{ending}"), Hidden=False) as saved:
            saved.calculateAll()
            assert areas(saved) == areas(analysed)
            command("import", on=saved, Files=csv(tmp_path / "12.csv", THIRD_WEEK), Agree=True)
            assert areas(saved)["North"][1] == "21"
            assert len(printed(command, tmp_path / "report.pdf", on=saved)) == 2


@pytest.mark.parametrize("name", ["Tom's log 2.0", "w1", "Registro Ñ"])
def test_a_log_of_several_sheets_stays_live_through_xlsx(office, analysed, sheet, command, tmp_path,
                                                         name):
    sheet.Name = name
    command("import", Files=csv(tmp_path / "week 12.csv", THIRD_WEEK), Agree=True)
    with office.workbook(save(analysed, tmp_path / "run.xlsx"), Hidden=False) as saved:
        saved.Sheets[0]["E5"].Value = 70
        assert areas(saved)["North"][1:4] == ["21", "3", "0.100"]
    command("share", Target=(tmp_path / "shared.xlsx").as_uri())
    with office.workbook(tmp_path / "shared.xlsx") as copy:
        copy.calculateAll()
        assert words(copy) == words(analysed) and not copy.NamedRanges.hasByName("analysis_log")


def test_a_sheet_dragged_out_of_the_log_is_missed(analysed, command, tmp_path):
    for week in "12", "13":
        later = THIRD_WEEK.replace("03-17", "03-24") if week == "13" else THIRD_WEEK
        command("import", Files=csv(tmp_path / f"{week}.csv", later), Agree=True)
    assert "fewer sheets" not in words(analysed)
    analysed.Sheets.moveByName("13", 1)
    assert "fewer sheets" in words(analysed)
    command("analyse", analysed.Sheets["Report"]["A1"])
    assert "fewer sheets" not in words(analysed)


def test_an_analysis_that_has_lost_its_workings_is_made_anew(analysed, sheet, command):
    analysed.Sheets.removeByName("Workings")
    assert command("analyse", sheet["A1"]) == ""
    assert "2026-W11" in analysed.Sheets["Report (2)"]["A2"].String


def test_an_open_question_takes_the_place_of_the_figures(document, sheet, command, tmp_path):
    assert "does not look like" in command("analyse") and document.Sheets.Count == 1
    fill(sheet, "Trap|Date|Mosquitoes\na|2026-03-09|7\na|2026-03-16|9")
    assert "no option" in command("analyse", Options="nights=1") and document.Sheets.Count == 1
    assert "exposure=1" in command("analyse") and "exposure=1" in words(document)
    assert "exposure=1" in command("report", Target=(tmp_path / "no.pdf").as_uri())
    assert not list(tmp_path.iterdir())
    named(document, "options").String = "exposure=1"
    assert "Per trap per day: 9." in words(document) and "No threshold is set" in words(document)


def test_analysing_again_edits_the_analysis(analysed, command):
    analysed.Sheets["Weekly"]["AB5"].String = "my note"
    before = contents(analysed)
    assert command("analyse", Options="threshold=3") == ""
    assert named(analysed, "options").String == "by=area; threshold=3"
    assert areas(analysed)["South"][-1] == "Release" and analysed.Sheets.Count == 7
    assert analysed.Sheets["Weekly"]["AB5"].String == "my note"
    assert_one_undo_step(analysed, before)


@pytest.mark.parametrize("password", ["", "secret"])
def test_a_protected_log_is_analysed_and_stays_protected(document, sheet, command, password):
    fill(sheet, TWO_WEEKS)
    sheet.protect(password)
    before = contents(document)
    assert command("analyse") == "" and "suppress: South" in words(document)
    assert_one_undo_step(document, before)
    assert sheet.isProtected()
    assert document.StyleFamilies["CellStyles"].hasByName("SITcalc Alert") == (not password)


def test_faulty_options_are_named_and_kept(analysed, command):
    named(analysed, "options").String = "by=area; treshold=3"
    assert "Did you mean threshold?" in command("analyse") and "threshold?" in words(analysed)
    assert named(analysed, "options").String == "by=area; treshold=3"


def test_a_script_can_analyse_a_hidden_workbook(office, command, tmp_path):
    with office.workbook() as hidden:
        fill(hidden.Sheets[0], TWO_WEEKS)
        assert command("analyse", on=hidden) == ""
        page = printed(command, tmp_path / "hidden.pdf", on=hidden)[0]
        assert "suppress: South" in " ".join(page.split())


def test_a_second_log_gets_an_analysis_of_its_own(analysed, command):
    analysed.Sheets.insertNewByName("Other", 7)
    fill(analysed.Sheets["Other"], LOG)
    command("analyse", analysed.Sheets["Other"]["A1"])
    assert "2026-W12" in analysed.Sheets["Report (2)"]["A2"].String
    assert "2026-W11" in words(analysed)


def test_a_selected_sheet_joins_the_log_past_sitcalcs_own(analysed, command):
    analysed.Sheets.insertNewByName("Later", 7)
    fill(analysed.Sheets["Later"], THIRD_WEEK)
    everything = analysed.createInstance("com.sun.star.sheet.SheetCellRanges")
    everything.addRangeAddresses(tuple(one["A1"].RangeAddress for one in analysed.Sheets), False)
    before = contents(analysed)
    assert command("analyse", everything) == ""
    assert analysed.Sheets.ElementNames[1:3] == ("Later", "Report")
    assert areas(analysed)["North"][1] == "21"
    analysed.UndoManager.undo()
    assert list(contents(analysed).items()) == list(before.items())


def test_import_adds_a_week_only_with_consent(analysed, command, tmp_path):
    files = csv(tmp_path / "week 12.csv", THIRD_WEEK)
    command("import", Files=files)
    assert "2026-W11" in words(analysed) and analysed.Sheets.ElementNames[-1] == "week 12"
    analysed.UndoManager.undo()
    before = contents(analysed)
    assert "Readings: 7. Traps: 4." in command("import", Files=files, Agree=True)
    assert_one_undo_step(analysed, before)
    assert "2026-W12" in words(analysed) and list(areas(analysed))[1:] == ["North", "East", "South"]
    assert analysed.Sheets["Weekly"]["A13"].String == "2026-W12"


def test_import_makes_room_for_many_more_areas(analysed, command, tmp_path):
    rows = "".join(f"A{n}|T{n}|2026-03-17|7|{n % 2}|9|-92.{n:03}1|14.901\n" for n in range(150))
    command("import", Files=csv(tmp_path / "many.csv", HEADINGS + rows), Agree=True)
    assert analysed.Sheets["Weekly"]["A460"].String == "2026-W12"
    assert "full" not in analysed.Sheets["Grid"]["A2"].String
    shown = areas(analysed)
    assert list(shown)[-1].endswith("more, on the next page")
    assert {row[-1] for row in list(shown.values())[1:-1]} == {"Suppress"}
    assert "For operations" in printed(command, tmp_path / "long.pdf")[1].strip().splitlines()[0]


def test_sitcalcs_own_sheets_are_never_read_as_logs(office, analysed, command, tmp_path):
    files = uno.Any("[]string", (save(analysed, tmp_path / "last year.xlsx").as_uri(),))
    with office.workbook(Hidden=False) as other:
        assert "Sheets added: 1." in command("import", on=other, Files=files)
    assert "part of the log or its analysis" in command("compare", Other="Weekly")


def test_compare_lists_real_differences_first(analysed, command, tmp_path):
    before = contents(analysed)
    said = command("compare", Files=csv(tmp_path / "lab.csv", LABORATORY))
    assert said.startswith("Readings that agree: 1 of the 2 that both have.")
    assert_one_undo_step(analysed, before)
    page = analysed.Sheets["Differences"]
    assert page["A2"].String == said and said.endswith("Compared: 2026-W11.")
    assert page["B5:I5"].DataArray == (
        ("S1", "Differs", "Sterile", 140, 104, "Digits swapped", "→ Tom's log 2.0.F7", "→ lab.D4"),
    )
    assert page["B6:C8"].DataArray == (
        ("N2", "Cannot be read"), ("E9", "Only in the second record"), ("", ""),
    )
    analysed.Sheets["lab"]["D4"].Value = 140
    assert page["A2"].String.startswith("Readings that agree: 2 of the 2")


def test_compare_takes_a_report_on_a_sheet_in_place_of_the_last_record(analysed, command, tmp_path):
    command("compare", Files=csv(tmp_path / "lab.csv", LABORATORY))
    analysed.Sheets.insertNewByName("Sent", 0)
    fill(analysed.Sheets["Sent"], "Week|Area|FTD\n2026-W10|North|0.07\n2026-W10|South|12")
    assert "FTD figures that agree: 1 of the 2" in command("compare", Other="Sent")
    assert analysed.Sheets["Differences"]["G5"].String == "Sterile flies counted as wild"
    assert not analysed.Sheets.hasByName("Differences (2)")


def test_compare_leaves_nothing_behind_if_it_cannot(analysed, command, tmp_path):
    before = contents(analysed)
    files = csv(tmp_path / "lab.csv", "Trap|Date|A1|B2\nN1|2026-03-10|0|80\nS1|2026-03-10|7|140")
    assert "other_wild_column=" in command("compare", Files=files)
    assert 'no sheet "Lab"' in command("compare", Other="Lab")
    assert contents(analysed) == before
    options = "other_wild_column=C; other_sterile_column=D"
    assert "2 of the 2" in command("compare", Files=files, Options=options)


def test_traps_are_exported_with_their_names_as_text(document, sheet, command, tmp_path):
    fill(sheet, LOG)
    path = tmp_path / "trampas ñ.geojson"
    assert "No trap has coordinates" in command("export_traps", Target=path.as_uri())
    fill(sheet, THIRD_WEEK.replace("N1", "'007").replace("E1", '"E\\1'))
    sheet["A4:D4"].clearContents(7)
    path.write_text("an older and much longer file " * 100)
    assert "no usable coordinates: 1" in command("export_traps", Target=path.as_uri())
    first, second = json.loads(path.read_text(encoding="utf-8"))["features"]
    assert first["geometry"] == {"type": "Point", "coordinates": [-92.301, 14.901]}
    figures = [first["properties"][name] for name in ("trap", "wild_ftd", "period", "period_wild")]
    assert figures == ["007", 3, "2026-W12", 21]
    assert (second["properties"]["trap"], second["geometry"]) == ('"E\\1', None)


def test_no_export_overwrites_the_workbook(office, analysed, command, tmp_path):
    path = save(analysed, tmp_path / "mine.ods")
    before = path.read_bytes()
    with office.workbook(path) as saved:
        for name in "report", "export_traps":
            assert "the workbook itself" in command(name, on=saved, Target=path.as_uri())
    assert path.read_bytes() == before


def test_no_figure_is_too_wide_in_a_large_default_font(document, sheet, command, tmp_path):
    default = document.StyleFamilies["CellStyles"]["Default"]
    default.CharFontName, default.CharHeight = "DejaVu Sans Mono", 22
    fill(sheet, "Trap|Date|Days|Wild|Sterile\na|2026-03-09|1|987654|123456789")
    command("analyse")
    page, = printed(command, tmp_path / "wide.pdf")
    assert "987654" in page and "123 million" in page and "#" not in page


def test_an_analysis_passes_the_check_and_can_be_shared(office, analysed, command, tmp_path):
    command("compare", Files=csv(tmp_path / "lab.csv", LABORATORY))
    assert command("check").startswith("No SITcalc formula was found")
    path = tmp_path / "shared.xlsx"
    command("share", Target=path.as_uri())
    with office.workbook(path) as copy:
        copy.calculateAll()
        assert areas(copy) == areas(analysed) and words(copy) == words(analysed)


def test_analyse_offers_next_weeks_sheet_but_not_a_second_record(programme, command):
    add_sheet(programme, "Next", [HEAD, *readings(4)])
    add_sheet(programme, "Lab", [HEAD, *readings(3)])
    report = programme.Sheets["Report"]["A1"]
    assert "Add the new sheets" in command("analyse", report) and total(programme, 4) == 0
    command("analyse", report, Agree=True)
    assert (total(programme, 3), total(programme, 4)) == (36, 36)
    assert "duplicate" not in problems(programme) and command("analyse", report) == ""
