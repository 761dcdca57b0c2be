"""The templates for a trial and for a detection, with invented records that are not the samples."""

import math

import pytest

from forms import serial, template

MONDAY = serial(2026, 3, 2)


def trial_rows(counts):
    """Two weeks before the releases and two after, in three traps of three sites."""
    return [
        (f"{trap}", MONDAY + 7 * week + 1, site, *counts(site, week >= 2, trap))
        for week in range(4) for site in ("Nord", "Nord-Est", "Sud") for trap in "abc"
    ]


def start_trial(book, **inputs):
    book.enter(treated_area="nord ", control_area="Sud", group_by="Site", release_start=MONDAY + 14,
               **inputs)


@template("trial")
def test_a_trial_from_adults_alone_with_a_question(book):
    def females(site, released, trap):
        usual = {"Nord": 80, "Nord-Est": 999, "Sud": 40}[site] + 4 * "abc".index(trap) - 4
        return (usual // 4 if released and site == "Nord" else usual,)

    book.paste("Adults", [("Trap", "Date", "Site", "Mosquitoes")] + trial_rows(females))
    book.document.Sheets["Ovitraps"].clearContents(7)
    start_trial(book, sex_counted=None)
    assert "exposure=1" in book.says("Report") and book.value("adult_reduction") == ""
    book.enter(adult_options="exposure=1")
    assert book.column("adult_reductions") == pytest.approx([0.75, 0.75])
    assert book.value("adult_reduction") == pytest.approx(0.75)
    assert "75% fewer" in book.says("Report") and "sheet Ovitraps" in book.says("Report")
    book.enter(use_baseline="no")
    assert book.value("adult_reduction") == pytest.approx(0.5)
    book.enter(release_start=MONDAY + 17)
    assert "from the week of 2026-03-23 to" in book.says("Report")


@template("trial")
def test_a_trial_from_ovitraps_with_an_untested_one(book):
    def eggs(site, released, trap):
        hatch = 0.3 if released and site == "Nord" else 0.9
        return {"a": (100, 100 * hatch), "b": (50, 50 * hatch), "c": (70, "")}[trap]

    book.paste("Ovitraps", [("Trap", "Date", "Site", "Eggs", "Hatched")] + trial_rows(eggs))
    book.document.Sheets["Adults"].clearContents(7)
    start_trial(book, own_ratio=8)
    assert book.column("weekly_sterility") == pytest.approx([0, 0, 2 / 3, 2 / 3])
    assert book.column("weekly_fried_c") == pytest.approx([0.25, 0.25])
    assert (book.value("sterility"), book.value("trial_fried_c")) == pytest.approx((2 / 3, 0.25))
    assert "⚠ No reduction in eggs" in book.says("Report")


@template("trial")
def test_a_week_that_only_one_area_has_is_not_pooled(book):
    rows = [(trap, MONDAY + 7 * week, site, 1, 90 if week == 3 else 10, 3, 50)
            for week in range(5) for site in ("Nord", "Sud") for trap in "abc"
            if (site, week) != ("Nord", 3)]
    headings = "Trap", "Date", "Site", "Days", "Females", "Wild males", "Sterile males"
    book.paste("Adults", [headings] + rows)
    start_trial(book)
    assert book.value("adult_reduction") == pytest.approx(0)
    assert "only one area was read: 1 of adults" in book.says("Report")
    assert "females" in book.says("Report")


@template("trial")
def test_a_hatch_from_part_of_the_eggs(book):
    rows = trial_rows(lambda site, released, trap: (200, 20, 6 if site == "Nord" else 18))
    book.paste("Ovitraps", [("Trap", "Date", "Site", "Eggs", "Tested", "Larvae")] + rows)
    start_trial(book, tested_heading="Tested", hatched_heading="Larvae", egg_options="exposure=7")
    assert book.value("sterility") == pytest.approx(2 / 3)
    book.document.Sheets["Ovitraps"]["F2"].Value = 21
    assert "More eggs hatched than were counted, in the week of 2026-03-02" in book.says("Report")


@template("trial")
def test_a_trial_never_adds_species_up(book):
    rows = trial_rows(lambda site, released, trap: (1, 5, 9))
    headings = "Trap", "Date", "Site", "Days", "Aedes aegypti", "Culex pipiens"
    book.paste("Adults", [headings] + rows)
    start_trial(book, sex_counted=None)
    assert "several species" in book.says("Report") and book.value("adult_reduction") == ""
    book.enter(species_name="Aedes aegypti")
    assert book.value("adult_reduction") == pytest.approx(0)


@template("detection")
def test_a_detection_from_finds_out_of_order(book):
    book.enter(find_dates=[MONDAY + 20, MONDAY, MONDAY + 13], find_x=[5e5, 5e5, 5e5 + 900],
               find_y=[4e6 + 5000, 4e6, 4e6], find_flies=[1, 2, 1], find_units="plane")
    assert (book.value("outbreak_date"), book.value("last_detection")) == (MONDAY + 13, MONDAY + 20)
    assert book.column("map_north") == [-5000, -5000, 0]
    book.enter(trigger_days=13)
    assert "has 2 of the 3 flies" in book.says("Finds")
    book.enter(find_y=[4e6 + 5000, 4e6, -4e6])
    assert "lie 8,005 km from the last" in book.says("Finds")

    days = math.ceil(3 * (32.7 / 15 + 178 / 19 + 132 / 12 + 3))
    weather = [(day, 25, 25) for day in range(serial(2024, 1, 1), MONDAY + 30)]
    book.paste("Weather", [("Date", "Min", "Max")] + weather)
    assert book.value("end_earliest") == book.value("end_latest") == MONDAY + 20 + days - 1
    assert "are only 2" in book.says("Quarantine")

    book.enter(own_sensitivity=0.5, first_chance=0.5, weekly_arrival=0, empty_weeks=2)
    assert book.value("freedom_now") == pytest.approx(0.8)
    assert book.value("weeks_needed") == 5  # The odds double each week, and 32 passes 19.
    assert "After 2 empty weeks the" in book.says("Freedom")
    book.enter(empty_weeks=1)
    assert "After 1 empty week the" in book.says("Freedom")


@template("detection")
def test_flies_that_stay_in_a_gap_meet_four_traps(book):
    book.enter(traps_a_side=2, trap_spacing=30, spread_rate=0, grid_days=1, fewest_flies=1)
    escape = (1 - 1 / math.cosh(math.hypot(15, 15) / 10)) ** 4
    assert book.value("caught_in_gap") == pytest.approx(1 - escape, rel=0.005)
    assert book.value("week_sensitivity") == pytest.approx(1 - escape**7, rel=0.005)


@template("trial")
def test_frieds_c_takes_its_ratio_from_the_males(book):
    adults = trial_rows(lambda site, released, trap: (1, 9, 5, 40 * released * (site == "Nord")))
    headings = "Trap", "Date", "Site", "Days", "Females", "Wild males", "Sterile males"
    book.paste("Adults", [headings] + adults)
    eggs = trial_rows(lambda site, released, trap: (100, 30 if released and site == "Nord" else 90))
    book.paste("Ovitraps", [("Trap", "Date", "Site", "Eggs", "Hatched")] + eggs)
    start_trial(book)
    assert book.column("weekly_fried_c") == pytest.approx([0.25, 0.25])
    assert book.value("trial_fried_c") == pytest.approx(0.25)
