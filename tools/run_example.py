"""Opens the example workbook in a private profile, or prints it if there is no display."""

import os
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from extension import PACKAGE, prepare
from office import OfficeError, profile_argument, running

EXAMPLE = Path(__file__).resolve().parent.parent / "examples" / "sitcalc-examples.fods"
ERROR_RESULTS = 4  # com.sun.star.sheet.FormulaResult.ERROR


def shown_rows(sheet: Any) -> Iterator[list[str]]:
    """The sheet's rows, as the user sees them."""
    used = sheet.createCursor()
    used.gotoEndOfUsedArea(False)
    end = used.RangeAddress
    for y in range(end.EndRow + 1):
        yield [sheet.getCellByPosition(x, y).String for x in range(end.EndColumn + 1)]


def print_workbook(document: Any) -> None:
    for sheet in document.Sheets:
        print(f"\n=== {sheet.Name} ===")
        for row in shown_rows(sheet):
            if any(row):
                print(" | ".join(row).strip(" |"))


def main() -> None:
    profile = prepare(PACKAGE.parent / "profile")
    if os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"):
        # A copy, so that saving an experiment does not change the project's file.
        copy = profile.parent / EXAMPLE.name
        if not copy.exists() or copy.stat().st_mtime < EXAMPLE.stat().st_mtime:
            if copy.exists():
                copy.replace(copy.with_suffix(".old.fods"))
            shutil.copy(EXAMPLE, copy)
        os.execvp("soffice", ["soffice", profile_argument(profile), "--calc", str(copy)])
    with running(profile) as office, office.workbook(EXAMPLE) as document:
        document.calculateAll()
        print_workbook(document)
        if any(sheet.queryFormulaCells(ERROR_RESULTS).Count for sheet in document.Sheets):
            raise OfficeError("The example workbook has an error value in it.")


if __name__ == "__main__":
    try:
        main()
    except OfficeError as error:
        sys.exit(str(error))
