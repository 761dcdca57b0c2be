"""Workbooks that are saved, reopened, and used in another language."""

import shutil
import zipfile

import pytest
from com.sun.star.beans import NamedValue
from com.sun.star.lang import Locale

from cells import (
    FILTERS, ROOT, assert_examples_hold, assert_shows, enter, enter_examples, save, table
)
from forms import ERROR
from office import running
from translations import translations

WRONG_KIND = 519  # Calc's number for #VALUE!


@pytest.mark.parametrize("kind", FILTERS)
def test_every_example_survives_saving(office, document, tmp_path, kind):
    enter_examples(document)
    sheet = document.Sheets["Sheet1"]
    enter(sheet, "=SIT_CRITICAL_RELEASE(A1;5;;0.1)", "B1")
    table(sheet, "=JOLLY_SEBER({4;2;1|0;0;0|0;0;5};{30;25;28;30})", "A3:K7")
    with office.workbook(save(document, tmp_path / f"saved.{kind}")) as reopened:
        assert_examples_hold(reopened)
        sheet = reopened.Sheets["Sheet1"]
        sheet["A1"].Value = 10
        assert_shows(sheet["B1"], "80")
        assert_shows(sheet["F6"], "106.4")


def test_a_file_holds_the_released_name(document, sheet, tmp_path):
    enter(sheet, "=FTD(1;2;3)")
    with zipfile.ZipFile(save(document, tmp_path / "saved.ods")) as saved:
        assert b"ORG.SITCALC.FUNCTIONS.FTD(1;2;3)" in saved.read("content.xml")


def assert_a_joined_decimal_is_never_thousands(document):
    document.CharLocale = Locale("en", "US", "")
    sheet = document.Sheets["Sheet1"]
    sheet["A1:C2"].DataArray = (("Trap", "Date", "Wild"), ("a", 46090, 70))
    sheet["E1"].Value = 1.125
    action = '=SIT_PICK(FTD_WEEKLY(A:C;"threshold="&{0});"action")'.format
    assert enter(sheet, action("E1")).getError() == WRONG_KIND
    assert enter(sheet, '=SIT_CRITICAL_RELEASE(1;2;E1&"")').getError() == WRONG_KIND
    assert enter(sheet, action("FIXED(E1;6;1)")).String == "suppress"
    assert enter(sheet, action("E1*2")).String == "suppress"
    # Typed by the English author.
    assert enter(sheet, action('"1,200"')).String == "release"


@pytest.mark.parametrize("english_names", [False, True])
def test_a_spanish_calc(office, document, profile, tmp_path, english_names):
    spanish = shutil.copytree(profile, tmp_path / "es", ignore=shutil.ignore_patterns(".lock"))
    with running(spanish) as other:
        other.configure("Setup/L10N", ooLocale="es", ooSetupSystemLocale="es-ES")
        other.configure("Office.Linguistic/General", UILocale="es")
        other.configure("Office.Calc/Formula/Syntax", EnglishFunctionName=english_names)
    enter_examples(document)
    with running(spanish) as other:
        with other.workbook(save(document, tmp_path / "english.ods")) as received:
            assert_examples_hold(received, but=("SIT_PAD", "SIT_WHY"))  # These speak Spanish.
            cell = received.Sheets[0]["Z2"]
            typed = f"=FTD({'SUM' if english_names else 'SUMA'}(3;4);4;3,5)"
            cell.FormulaLocal = typed
            assert (cell.String, cell.FormulaLocal) == ("0,5", typed)
            cell.FormulaLocal = "=FTD(7;4;-3,5)"
            why = enter(received.Sheets[0], "=SIT_WHY(Z2)", "Z3").String
            message = translations("es")["{0} is {1}, but must be above 0."]
            assert why == message.format("days", -3.5)
            assert_a_joined_decimal_is_never_thousands(received)
            check = NamedValue("Command", "check_installation"), NamedValue("Document", received)
            assert other.service("org.sitcalc.Menu").execute(check).startswith("SITcalc funciona")
            described = other.service("com.sun.star.sheet.FunctionDescriptions")["FTD"]
            assert any("trampa" in str(fact.Value) for fact in described)
            for kind in FILTERS:
                save(received, tmp_path / f"spanish.{kind}")
    for kind in FILTERS:
        with office.workbook(tmp_path / f"spanish.{kind}") as returned:
            assert_examples_hold(returned)


def test_the_example_workbook_gives_the_guidelines_answers(office):
    with office.workbook(ROOT / "examples/sitcalc-examples.fods") as document:
        assert not any(sheet.queryFormulaCells(ERROR).Count for sheet in document.Sheets)
        shown = {
            cell.String for sheet in document.Sheets for cell in sheet.queryFormulaCells(1).Cells
        }
    assert {"0.100", "4.19", "1.38", "611", "583", "154.65", "750", "26.3", "154"} <= shown
