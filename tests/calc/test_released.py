"""Workbooks saved with each release. They are never regenerated: a release that adds functions
adds a workbook."""

from pathlib import Path

import pytest

from cells import EXAMPLES

SAVED = sorted((Path(__file__).parent / "released").iterdir())


@pytest.mark.parametrize("path", SAVED, ids=lambda path: path.name)
def test_a_saved_workbook_recalculates_to_its_stored_values(office, path):
    with office.workbook(path, ReadOnly=True) as document:
        document.calculateAll()
        for sheet in list(document.Sheets)[1:]:
            assert f"ORG.SITCALC.FUNCTIONS.{sheet.Name}(" in sheet["J1"].Formula
            for now, then in zip(sheet["J1:Z8"].DataArray, sheet["J11:Z18"].DataArray):
                assert now == pytest.approx(then, rel=1e-9), sheet.Name


def test_every_function_is_in_one(office):
    kept = set()
    for path in SAVED:
        if path.suffix == ".ods":
            with office.workbook(path, ReadOnly=True) as document:
                kept |= set(document.Sheets.ElementNames)
    assert {example["function"] for example in EXAMPLES} <= kept
