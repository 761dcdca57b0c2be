"""Check This Workbook. The data are invented."""

import pytest

from cells import LOG, assert_one_undo_step, contents, enter, fill, table
from forms import ENGLISH, FOLDER

AREAS = '{"week";"area";"ftd"|"W1";"N";1|"W1";"S";2}'


def listed(document):
    rows = document.Sheets["Check"]["A5:B40"].DataArray
    return [row for row in rows if row[0]]


@pytest.mark.parametrize(
    "formula, words",
    [
        ("=DEGREE_DAYS(B1;28;10)", "tmin comes from the blank cell B1"),
        ("=1+FTD(INDEX(A1:B1;2);1;7)", "flies comes from the blank cell B1"),
        ("=IF(A1>0;SIT_CRITICAL_RELEASE(B1;5);0)", "blank cell B1"),
        ("=TRAPS_REQUIRED(28;0.01;0.1;A1)", "risk is 0.95"),
        ("=TRAP_DAYS_REQUIRED(0.1;MAX(A1;0))", "risk is 0.95"),
        ('=SIT_PICK(FTD_INTERVAL(1;7;1-A1);"high")', "confidence is 0.05"),
        ("=SIT_CRITICAL_RELEASE(50;16;80)", "competitiveness is 80"),
        ('=SIT_GENERATIONS(10;2;99;"competitiveness="&50)', "competitiveness is 50"),
        (f'=SIT_PICK({AREAS};"ftd";"W1")', '2 rows start with "W1"'),
    ],
)
def test_a_formula_that_probably_misleads_is_listed(document, sheet, command, formula, words):
    sheet["A1"].Value = 0.95
    assert not enter(sheet, formula, "D3").getError()
    assert command("check") == ""
    [(cell, why)] = listed(document)
    assert cell == "Sheet1.D3" and words in why


def test_sound_formulas_are_not(document, sheet, command):
    fill(sheet, LOG)
    formulas = [
        '=IF(COUNT(E1)=1;DEGREE_DAYS(E1;28;10);"")',
        "=IF(ISBLANK(E1);0;DEGREE_DAYS(E1;28;10))",
        "=FTD(1;E1;7)",
        "=FTD_POOLED(C2:C2;7)+TRAPS_REQUIRED(28;0.01;0.1;5%)",
        f'=SIT_PICK({AREAS};"ftd";"W1";"S")',
    ]
    for row, formula in enumerate(formulas, 1):
        enter(sheet, formula, f"F{row}")
    command("expand", enter(sheet, "=FTD_WEEKLY(A:D)", "H1"))
    assert "No SITcalc formula" in command("check") and document.Sheets.Count == 1


def test_tables_that_are_cut_short_or_cannot_be_matched(document, sheet, command):
    sheet.Name = 'Tom\'s "plan"'
    table(sheet, "=SIT_PROJECT(100;2;0;5)", "A1:E3")
    table(sheet, "=SIT_EQUILIBRIA(5;1000)", "A5:B7")
    table(sheet, "=SIT_PAD(SIT_PROJECT(100;2;0;5);3)", "A9:E11")
    before = contents(document)
    command("check")
    whys = [why for _, why in listed(document)]
    assert len(whys) == 3
    assert "3 of its table's 7 rows" in whys[0] and "match" in whys[1] and "outgrown" in whys[2]
    assert """#'Tom''s ""plan""'.A1""" in document.Sheets["Check"]["A5"].Formula
    assert_one_undo_step(document, before)


@pytest.mark.parametrize("name", [*ENGLISH, "degree-days-es"])
def test_no_template_misleads(office, command, name):
    with office.workbook(FOLDER / f"{name}.ots") as template:
        assert "No SITcalc formula" in command("check", on=template), listed(template)
