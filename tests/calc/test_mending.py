"""Formulas that were written without SITcalc."""

import pytest

from cells import assert_shows, save
from foreign import formula, write_xlsx

NAMES = '<definedNames><definedName name="rate">FTD(12,2,3)</definedName></definedNames>'


@pytest.mark.parametrize("read_only", [False, True])
def test_they_compute_when_the_workbook_opens(office, tmp_path, read_only):
    cases = [
        (formula("A2", "FTD(A1,B1,C1)"), "0.1"),
        (formula("A3", "_xludf.FTD(A1,B1,C1)", cached="#NAME?"), "0.1"),
        (formula("A4", "FTD(A1,B1,C1)", cached=0), "0.1"),
        (formula("A5", "IFERROR(2*ftd('My data'!A1,B1,SUM(C1,0)),0)"), "0.2"),
        (formula("A6", 'SIT_PICK(LIFE_TABLE({0,4},{2,1}),"ex")&" ftd("'), "4 ftd("),
        (formula("A7", "rate"), "2"),
        (formula("A8", "A4*10", cached=0), "1"),
        (formula("A9", "FTD_INTERVAL(A1,B1)", array="A9:C10"), "ftd"),
    ]
    path = write_xlsx(tmp_path / "script.xlsx", [cell for cell, _ in cases], NAMES)
    with office.workbook(path, ReadOnly=read_only) as document:
        sheet = document.Sheets[0]
        for row, (_, result) in enumerate(cases, 2):
            assert_shows(sheet[f"A{row}"], result)
        assert_shows(sheet["A10"], "0.7")
        assert not document.isModified() and not document.UndoManager.isUndoPossible()


def test_they_compute_on_a_protected_sheet(office, tmp_path):
    path = write_xlsx(tmp_path / "locked.xlsx", [formula("A2", "FTD(A1,B1,C1)")], protected=True)
    with office.workbook(path) as document:
        assert_shows(document.Sheets[0]["A2"], "0.1")
        assert document.Sheets[0].isProtected()


def test_a_documents_own_macro_is_left_alone(office, document, sheet, tmp_path):
    libraries = document.BasicLibraries
    if not libraries.hasByName("Standard"):
        libraries.createLibrary("Standard")
    libraries["Standard"].insertByName("Mine", "Function  Ftd (a, b, c)\nFtd = 5\nEnd Function")
    sheet["A1"].Formula = "=ftx(1;2;3)+stx(16)"
    sheet["A2"].Formula = "=stx(16)"
    path = save(document, tmp_path / "macro.fods")
    text = path.read_text().replace("ftx(", "ftd(").replace("stx(", "sit_overflooding_ratio(")
    path.write_text(text)
    with office.workbook(path) as reopened:
        assert reopened.Sheets[0]["A1"].Formula.upper().startswith("=FTD(")
        assert_shows(reopened.Sheets[0]["A2"], "15")
