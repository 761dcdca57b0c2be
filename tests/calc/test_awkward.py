"""A sample of the awkward calls of tests/robustness, in a real Calc."""

import math
import os
import random
import subprocess

from cells import ROOT, enter


def test_each_gives_a_finite_result_or_an_error_with_a_message(sheet, tmp_path):
    listing = tmp_path / "calls"
    command = [ROOT / "build/tests/sitcalc_tests", "--gtest_filter=AwkwardArguments.*"]
    subprocess.run(command, env=os.environ | {"SITCALC_CALLS": str(listing)}, capture_output=True)
    unexplained = []
    for call in random.Random(1).sample(listing.read_text().splitlines(), 1500):
        cell = enter(sheet, call, "AB20")
        assert math.isfinite(cell.Value), call
        if cell.getError() and not enter(sheet, "=SIT_WHY(AB20)", "AB21").String:
            unexplained.append(call)
    assert unexplained == []
