"""The templates for trials, recaptures and detections, with invented records of their own."""

import math

import pytest

from forms import serial, template
from office import settings
from routine import pages_of

MONDAY = serial(2026, 3, 2)
SITES = "Nord", "Nord-Est", "Sud", "Ouest", "Ailleurs"


def trial_rows(counts, weeks=range(4)):
    """Two weeks before the releases and the rest after, in three traps of each site."""
    return [(site + trap, MONDAY + 7 * week + 1, site, *counts(site, week >= 2, trap))
            for week in weeks for site in SITES for trap in "abc"]


def start_trial(book, treated=("nord ",), control=("Sud",), **inputs):
    book.enter(site_names=[*treated, *control], group_by="Site", release_start=MONDAY + 14,
               site_arms=["treated"] * len(treated) + ["control"] * len(control), judged_from=None,
               **inputs)


@template("trial")
def test_a_trial_from_adults_alone_with_a_question(book):
    def females(site, released, trap):
        usual = {"Nord": 8000, "Nord-Est": 8000, "Ailleurs": 99}.get(site, 4000)
        return (usual * ({"Nord": 0.2, "Nord-Est": 0.3125}.get(site, 1) if released else 1),)

    book.paste("Adults", [("Trap", "Date", "Site", "Mosquitoes")] + trial_rows(females))
    book.document.Sheets["Ovitraps"].clearContents(7)
    start_trial(book, SITES[:2], SITES[2:4], sex_counted=None)
    assert "exposure=1" in book.value("adult_verdict") and book.value("adult_reduction") == ""
    book.enter(adult_options="exposure=1")
    assert book.value("adult_reduction") == pytest.approx(1 - math.sqrt(0.2 * 0.3125))
    assert book.value("adult_verdict").startswith("Wild adults were 75% fewer")
    assert "sheet Ovitraps" in book.value("egg_verdict")
    book.enter(use_baseline="no")
    assert book.value("adult_reduction") == pytest.approx(0.5)
    assert book.value("adult_verdict").startswith("⚠")


@template("trial")
def test_one_pair_is_never_a_success(book):
    def females(site, released, trap):
        return 1, 100 if released and site == "Nord" else 1000

    book.paste("Adults", [("Trap", "Date", "Site", "Days", "Females")]
               + trial_rows(females, range(-4, 9)))
    start_trial(book)
    assert book.value("adult_reduction_low") > 0.8
    assert book.value("adult_verdict").startswith("⚠ Wild adults were 90% fewer")
    assert "cannot tell releases from chance" in book.value("adult_verdict")


@template("trial")
def test_identical_areas_are_alike_over_years_with_missed_peaks(book, tmp_path):
    rows = [(site + trap, MONDAY + 7 * week, site, 1, 90 if week % 52 in (3, 4) else 10)
            for week in range(-150, 150) if week % 52 < 30
            for site in ("Nord", "Sud") for trap in "abc"
            if not (site == "Nord" and trap != "a" and week in (3, 4, 55))]
    book.paste("Adults", [("Trap", "Date", "Site", "Days", "Females")] + rows)
    start_trial(book)
    assert book.value("adult_reduction") == pytest.approx(0, abs=1e-9)
    assert book["adult_weeks"].DataArray[1][0] == MONDAY + 7 * 133
    printed = tmp_path / "all.pdf"
    book.document.storeToURL(printed.as_uri(), settings(FilterName="calc_pdf_Export"))
    assert len(pages_of(printed)) <= book.document.Sheets.Count + 3


@template("trial")
def test_frieds_c_takes_its_ratio_from_the_males_and_any_kind_of_hatch(book):
    adults = trial_rows(lambda site, released, trap: (1, 9, 5, 40 * released * (site == "Nord")))
    headings = "Trap", "Date", "Site", "Days", "Females", "Wild males", "Sterile males"
    book.paste("Adults", [headings] + adults)
    start_trial(book, egg_options="exposure=7")
    for heading, scale in ("Hatched", 2), ("Hatch %", 1), ("Hatch", 0.01):
        eggs = trial_rows(lambda site, released, trap: (
            200, "" if trap == "c" else scale * (30 if released and site == "Nord" else 90)))
        book.paste("Ovitraps", [("Trap", "Date", "Site", "Eggs", heading)] + eggs)
        assert book.value("hatch_reduction") == pytest.approx(2 / 3)
        assert book.value("fried_c") == pytest.approx(0.25)
    assert "⚠ No reduction in eggs" in book.value("egg_verdict")
    book.enter(own_ratio=4)
    assert book.value("fried_c") == pytest.approx(0.5)
    book.enter(own_ratio=None)
    book.paste("Adults", [(*headings[:4], "Wild females", "Sterile females")]
               + [(*row[:5], row[6]) for row in adults])
    assert book.value("fried_c") == ""


@template("trial")
def test_sterile_insects_before_the_first_release_put_the_result_in_doubt(book):
    rows = trial_rows(lambda site, released, trap: (1, 9, 5, 40 * (site == "Nord")))
    headings = "Trap", "Date", "Site", "Days", "Females", "Wild males", "Sterile males"
    book.paste("Adults", [headings] + rows)
    start_trial(book)
    assert book.value("adult_verdict").startswith("⚠ Do not rely")
    assert "before the first release" in book.value("adult_verdict")


@template("trial")
def test_the_report_names_the_weeks_that_had_both_arms_and_takes_months(book):
    rows = trial_rows(lambda site, released, trap: (1, 9), range(-6, 30))
    book.paste("Adults", [("Trap", "Date", "Site", "Days", "Females")]
               + [row for row in rows if row[2] != "Sud" or row[1] < MONDAY + 42])
    book.document.Sheets["Ovitraps"].clearContents(7)
    start_trial(book)
    assert "from 2026-03-16 to 2026-04-06 are judged" in book.says("Report")
    book.enter(adult_options="period=month; baseline=no")
    assert book.value("adult_reduction") == pytest.approx(0)


@template("trial")
def test_a_hatch_from_part_of_the_eggs(book):
    rows = trial_rows(
        lambda site, released, trap: (200, 20, 6 if released and site == "Nord" else 18))
    book.paste("Ovitraps", [("Trap", "Date", "Site", "Eggs", "Tested", "Larvae")] + rows)
    start_trial(book, tested_heading="Tested", hatched_heading="Larvae", egg_options="exposure=7")
    assert book.value("hatch_reduction") == pytest.approx(2 / 3)
    book.document.Sheets["Ovitraps"]["F2"].Value = 21
    assert "F2 has 21 hatched of 20 eggs" in book.value("hatch_verdict")


@template("trial")
def test_a_trial_never_adds_species_up(book):
    rows = trial_rows(lambda site, released, trap: (1, 5, 9))
    headings = "Trap", "Date", "Site", "Days", "Aedes aegypti", "Culex pipiens"
    book.paste("Adults", [headings] + rows)
    start_trial(book, sex_counted=None)
    assert "several species" in book.says("Report") and book.value("adult_reduction") == ""
    book.enter(species_name="Aedes aegypti")
    assert book.value("adult_reduction") == pytest.approx(0)


@template("trial")
def test_a_design_with_only_the_sites_chance_is_students_test(book):
    # 17 in each group give 80.7% for a difference of one standard deviation.
    book.enter(planned_sites=16, planned_traps=1000, planned_weeks=1000, planned_before=1000,
               planned_reduction=1 - math.exp(-1), own_sd_change=1)
    assert "It needs 17 sites in each arm" in book.says("Design")


@template("mark-recapture")
def test_a_study_by_rows_and_in_degrees_gives_its_model_back(book):
    def catch(metres, day):
        return round(1000 * 0.8**day / day * math.exp(-metres**2 / 1e4 / day))

    places = {f"T{n}": (60 * n * math.cos(2 * n), 60 * n * math.sin(2 * n)) for n in range(1, 9)}
    book.paste("Traps", [("Trap", "Latitude", "Longitude")] + [
        (trap, 60 + y / 111195, 10 + 2 * x / 111195) for trap, (x, y) in places.items()])
    book.paste("Releases", [("Colour", "Date", "Latitude", "Longitude", "Males released"),
                            ("Blue", MONDAY, 60, 10, 100_000)])

    def paste(days):
        book.paste("Catches", [("Date", "Trap", "Days", "Colour", "Males")] + [
            (MONDAY + day, trap, 1, mark, count) for day in days for trap, place in places.items()
            for mark, count in (("blue", catch(math.hypot(*place), day)), ("unmarked", 10))])

    paste(range(1, 13))
    assert book.value("study_daily_survival") == pytest.approx(0.8, abs=0.005)
    assert book.value("study_diffusion") == pytest.approx(2500, rel=0.02)
    assert book.value("study_verdict").startswith("Each day 80%")
    book.enter(site_eggs=[100, 200, 100], site_hatched=[28, 60, 32], control_eggs=[100, 100],
               control_hatched=[89, 91], own_ratio=8)
    assert book.value("fried_c_low") < book.value("fried_c") == pytest.approx(0.25)
    paste(range(1, 4))
    assert "Trap for longer" in book.value("study_verdict")
    paste([12])
    assert "at least 3 times" in book.value("study_verdict") and not book.value("study_diffusion")


@template("detection")
def test_a_detection_from_finds_out_of_order(book):
    book.enter(find_dates=[MONDAY + 20, MONDAY, MONDAY + 13], find_x=[5e5, 5e5, 5e5 + 900],
               find_y=[4e6 + 5000, 4e6, 4e6], find_flies=[1, 2, 1], find_units="plane",
               find_stages=None)
    assert (book.value("outbreak_date"), book.value("last_detection")) == (MONDAY + 13, MONDAY + 20)
    assert book.column("map_north") == [0, 0, 5000]
    book.enter(trigger_days=13)
    assert "has 2 of the 3 flies" in book.says("Finds")
    book.enter(find_y=[4e6 + 5000, 4e6, -4e6])
    assert "lie 8,000 km from the others" in book.says("Finds")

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
    book.enter(traps_a_side=2, trap_spacing=30, spread_rate=0, grid_days=1, fewest_flies=1,
               fly_survival=1)
    escape = (1 - 1 / math.cosh(math.hypot(15, 15) / 10)) ** 4
    assert book.value("caught_in_gap") == pytest.approx(1 - escape, rel=0.005)
    assert book.value("week_sensitivity") == pytest.approx(1 - escape**7, rel=0.005)
    book.enter(fly_survival=0.5)
    assert book.value("caught_in_gap") == pytest.approx((1 - escape) / 2, rel=0.005)


@template("detection")
def test_the_map_and_the_summary_show_the_circle_that_met_the_rule(book):
    book.enter(find_dates=[MONDAY - 30, MONDAY, MONDAY + 1, MONDAY + 2, MONDAY + 40],
               find_x=[5e5 + 10, 5e5 - 900, 5e5, 5e5 + 900, 5e5 + 7000], find_y=[4e6] * 5,
               find_flies=[1] * 5, find_units="plane")
    assert book.column("map_east") == [10, -900, 0, 900, 7000]
    assert len(book.column("map_counted")) == 3
    assert "met on 2026-03-04, with 3 flies in one circle" in book.says("Summary")
    book.enter(trigger_count=9, find_stages=["adult", "", "", "", "larva"])
    assert "the find of 2026-04-11 (larva)" in book.says("Summary")
    assert book.column("map_east")[-1] == 0 and len(book.column("map_counted")) == 1


@template("detection")
def test_californias_model_counts_its_own_degrees(book):
    book.enter(chosen_species="Medfly (California)")
    book.paste("Weather", [("Date", "Min", "Max")]
               + [(day, 25, 25) for day in range(serial(2024, 1, 1), serial(2027, 6, 1))])
    days = math.ceil(3 * 622 / (77 - 54.3))  # 25 °C is 77 °F
    assert book.value("end_latest") == book.value("last_detection") + days - 1
