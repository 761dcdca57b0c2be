"""Filling in a built template, and reading what it says."""

import os
from datetime import date
from pathlib import Path

import pytest

from build_templates import TEMPLATES
from cells import ROOT

FOLDER = Path(os.environ.get("SITCALC_TEMPLATES", ROOT / "build/templates"))
ENGLISH = [name for name, (module, language) in TEMPLATES.items() if language == "en"]
CONTENTS = 7  # the CellFlags of numbers, dates and text
NUMBER, TEXT, ERROR = 1, 2, 4  # com.sun.star.sheet.FormulaResult


class Workbook:
    def __init__(self, document):
        self.document = document

    def __getitem__(self, name):
        return self.document.NamedRanges[name].ReferredCells

    def value(self, name):
        return self[name].DataArray[0][0]

    def column(self, name):
        return [row[0] for row in self[name].DataArray if row[0] != ""]

    def enter(self, **inputs):
        """Replaces inputs: a value, a list for a column, or None for nothing."""
        for name, values in inputs.items():
            self[name].clearContents(CONTENTS)
            if values is not None:
                rows = [[one] for one in (values if isinstance(values, list) else [values])]
                self[name].getCellRangeByPosition(0, 0, 0, len(rows) - 1).DataArray = rows

    def paste(self, sheet, rows):
        sheet = self.document.Sheets[sheet]
        sheet.clearContents(CONTENTS)
        sheet.getCellRangeByPosition(0, 0, len(rows[0]) - 1, len(rows) - 1).DataArray = rows

    def formulas(self, kind):
        """The formula cells that show that kind of result, by sheet."""
        found = {sheet.Name: sheet.queryFormulaCells(kind) for sheet in self.document.Sheets}
        return {name: cells.RangeAddressesAsString for name, cells in found.items() if cells.Count}

    def says(self, sheet):
        """All the text that the sheet's formulas show."""
        ranges = self.document.Sheets[sheet].queryFormulaCells(TEXT)
        return " ".join(str(one) for cells in ranges for row in cells.DataArray for one in row)

    def clear_inputs(self):
        for sheet in self.document.Sheets:
            for cells in sheet.UniqueCellFormatRanges:
                if cells.CellStyle == "SITcalc Input":
                    cells.clearContents(CONTENTS)


def template(*names):
    return pytest.mark.parametrize("book", names, indirect=True)


def serial(*day):
    return (date(*day) - date(1899, 12, 30)).days
