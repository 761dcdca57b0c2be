"""A mark-release-recapture study, from its catches, traps and releases."""

from . import mark_recapture_sample
from .kit.book import Book
from .kit.charts import AMBER, BLUE, Axis, Chart, Series, draw, map_of
from .kit.formulas import first, fixed, is_warning, mentions, percent, pick, quoted, say, warn
from .kit.language import _
from .kit.page import Page, Workings
from .kit.rules import AMOUNT, ANYTHING, COORDINATE, COUNT, DAY, choice
from .kit.styles import GENERAL, GREY, HUNDREDTHS, RED, TENTHS, TEXT, THOUSANDTHS, WHOLE
from .kit.tables import Column, Field, Table, TableSheet, formula_table
from .trap_logs import add_record, ask_for_options, has_rows, mark_own_sheets, option

TRAPS, RELEASES, DAYS, RINGS, OVITRAPS = 500, 50, 200, 13, 500
RECORDS = "catch_log", "trap_register", "release_log"
READY = "study_is_pasted"


def build(book: Book) -> None:
    book.entitle(_("Mark, release and recapture"))
    _start(book)
    report = Page(book, _("Report"), _("Mark, release and recapture"))
    hatch = _ask_about_hatch(book)
    place = [Field(_("Easting"), COORDINATE), Field(_("Northing"), COORDINATE)]
    trap, day = Field(_("Trap"), ANYTHING), Field(_("Date"), DAY)
    counts = [Field(one, COUNT) for one in (_("Pink"), _("Yellow"), _("Wild"))]
    for title, name, fields, sample in zip(
        (_("Catches"), _("Traps"), _("Releases")), RECORDS,
        ([trap, day, Field(_("Days"), AMOUNT), *counts], [trap, *place],
         [Field(_("Mark"), ANYTHING), day, Field(_("Released"), COUNT), *place]),
        mark_recapture_sample.records(),
    ):
        add_record(book, title, name, fields, sample)
    # Calc copies every cell of these arguments, so whole sheets would use up the memory.
    for name in RECORDS[1:]:
        book.define(f"{name}_part", book.named(name).getCellRangeByPosition(0, 0, 25, TRAPS + 20))
    by_trap = TableSheet(book, _("By trap"), _("Recaptures in each trap"), [
        Column(_("Trap"), TEXT), Column(_("East (m)"), WHOLE), Column(_("North (m)"), WHOLE),
        Column(_("Mean day"), TENTHS), Column(_("Distance (m)"), WHOLE),
        Column(_("Recaptures"), WHOLE), Column(_("Per trap per day"), THOUSANDTHS),
        Column(_("Expected"), THOUSANDTHS),
    ]).fill("study_traps", _call("MRR_CATCHES", "traps"), TRAPS, 38, quoted(
        _("Places are in metres from the first release. Check a trap that is far from what is "
          "expected: its place may be wrong.")), READY)
    workings = Workings(book)
    workings.step(READY, f"AND({';'.join(map(has_rows, RECORDS))})")
    workings.step("study_settings", "&".join([
        '"unanswered=strict; "&catch_options', option("mark", "chosen_mark"),
        option("species", "species_name"), option("sex", "sex_counted")]))
    for view in "traps", "releases", "days", "distances":
        workings.step(f"{view}_settings", f'study_settings&"; view={view}"')
    _figures(report, workings)
    _charts(report, workings, by_trap)
    _competitiveness(hatch)
    mark_own_sheets(book)


def _call(function: str, view: str) -> str:
    return f"{function}(catch_log;{view}_settings;trap_register_part;release_log_part)"


def _start(book: Book) -> None:
    page = Page(
        book, _("Start"), _("Mark, release and recapture"),
        _("1. Clear the sheets Catches, Traps and Releases. Paste your own three tables there, "
          "with their own headings."),
        _("Catches: every reading, the empty ones too. Give each mark a column, or write the mark "
          "in a column. Call the unmarked insects wild."),
        _("Traps: each trap's place, in degrees or in metres. Releases: each release's mark, date, "
          "number and place."),
        _("2. Read the sheet Report. If you also counted the eggs that hatched, enter them on the "
          "sheet Egg hatch."),
        _("The sample data are invented. This workbook needs LibreOffice Calc with SITcalc."),
    )
    page.key()
    page.credit()
    page.band(_("How the logs are read"))
    page.ask("chosen_mark", _("Mark"), None, ANYTHING, _("Blank: all marks together"), True)
    page.ask("species_name", _("Species"), None, ANYTHING, _("Needed if the log has several"), True)
    page.ask("sex_counted", _("Sex"), None, choice("males", "females", "both"),
             _("Blank: males, if the log has sexes"), True)
    ask_for_options(page, {"catch_options": _("Catches")})


def _figures(page: Page, workings: Workings) -> None:
    faults = workings.table("study", _call("MRR_STUDY", "study"), 5, 9, READY)
    page.credit()
    page.band(_("Results"))
    page.head_estimates()
    for quantity, label, shown in (
        ("daily_survival", _("Daily survival"), "0.0%"),
        ("life_expectancy", _("Life expectancy (days)"), TENTHS),
        ("diffusion", _("Diffusion coefficient (m² a day)"), WHOLE),
        ("mean_distance", _("Mean distance (m)"), WHOLE),
        ("radius_90", _("Radius that holds 90% (m)"), WHOLE),
        ("recaptured", _("Share recaptured"), "0.00%"),
        ("wild_per_hectare", _("Wild insects per hectare"), WHOLE),
        ("ratio", _("Marked per wild insect in the traps"), HUNDREDTHS),
    ):
        formulas = [pick("study", column, quoted(quantity))
                    for column in ("estimate", "low", "high")]
        is_fitted = quantity not in ("recaptured", "ratio")
        page.estimate(f"study_{quantity}", label, formulas, shown,
                      is_warning("study_verdict") if is_fitted else "")
    basis = "INDEX(study;2;5)"
    found = _("Each day {0} of the marked insects survive, and 90% of them stay within {1} m.")
    facts = percent("study_daily_survival"), fixed("study_radius_90", -1)
    doubts = {
        "doubt:": _("Do not rely on that: a release may be wrong. See below."),
        "too near:": _("Do not rely on that: too many passed the farthest trap. Set traps "
                       "farther out."),
        "too short:": _("Do not rely on that: the study ended while many were alive. Trap for "
                        "longer."),
        "drift:": _("They drifted one way, as with a wind, and the distance leaves that out."),
        "left out": _("Some traps or rows are left out: see below."),
    }
    page.row += 1
    page.book.define("study_verdict", page.line("=" + first(
        (f"NOT({READY})", quoted(_("Paste your three tables on the sheets with yellow tabs."))),
        ("OR(" + ";".join(f"COUNTA({one})>COUNTA({one}_part)" for one in RECORDS[1:]) + ")", warn(
            _("The sheets Traps and Releases hold {0} rows and 26 columns. Remove the rest.")
            .format(TRAPS))),
        faults[0],
        ("COUNT(study_daily_survival_low;study_radius_90_high)<2",
         warn(_("The catches do not fall with distance and time as the model expects. Check the "
                "places and dates of the traps and the releases: see the sheet By trap."))),
        *((mentions(basis, word), warn(f"{found} {text}", *facts))
          for word, text in doubts.items()),
        ("study_diffusion_high>4*study_diffusion_low", warn(
            found + " " + _("That is very rough. Release more, or set more traps."), *facts)),
        otherwise=say(found + " " + _("Check that the points below follow the curves."), *facts),
    ), "Meaning", 2))
    page.line(f'=IFERROR({basis};"")', "Hint", 2)


def _charts(page: Page, workings: Workings, by_trap: Table) -> None:
    curves = []
    for view, rows, column, title, across in (
        ("days", DAYS, 4, _("The fall in recaptures"), _("Days since release")),
        ("distances", RINGS, 5, _("Recaptures by distance"), _("Metres from the release point")),
    ):
        workings.band(title)
        table = Table(workings, 0, workings.row, rows)
        workings.table(f"study_{view}", _call("MRR_CATCHES", view), 8, rows, READY)
        curves.append(Chart(
            title, table, Axis(across, GENERAL, low=0), Axis(_("Per trap per day"), GENERAL, low=0),
            [Series(7, BLUE, label=_("Expected")),
             Series(6, line="NONE", points=True, label=_("Observed"))], column - 1))
    draw(page, *curves, tall=13)
    workings.band(_("The map"))
    workings.table("study_releases", _call("MRR_CATCHES", "releases"), 8, RELEASES, READY)
    places = ";".join([by_trap.body(1, 2).AbsoluteName,
                       *(f"INDEX(study_releases;0;{column})" for column in (2, 3))])
    workings.step("map_reach", f'IFERROR(1.1*MAX(MAX({places});-MIN({places}));0)')

    def place(table: str, column: int, when: str = "1") -> str:
        return f'IFERROR(IF({when};INDEX({table};§+1;{column})/map_reach;"");"")'

    def placed(table: str, heading: str, column: int, when: str = "1") -> tuple[Column, str]:
        return Column(heading), place(table, column, f"AND(ISNUMBER(INDEX({table};§+1;2));{when})")

    caught = "N(INDEX(study_traps;§+1;6))"
    many = "AVERAGE(INDEX(study_traps;0;6))"
    traps = formula_table(workings, [
        placed("study_traps", _("Across"), 2),
        placed("study_traps", _("No recapture"), 3, f"{caught}=0"),
        placed("study_traps", _("Few"), 3, f"AND({caught}>0;{caught}<={many})"),
        placed("study_traps", _("Above the mean"), 3, f"{caught}>{many}")], TRAPS)
    releases = formula_table(workings, [
        placed("study_releases", _("Across"), 2),
        placed("study_releases", _("Release point"), 3)], RELEASES)
    draw(page, map_of(_("Recaptures in each trap"), traps, [
        Series(1, GREY, "NONE", True, 110), Series(2, AMBER, "NONE", True, 200),
        Series(3, line="NONE", points=True, size=320),
        Series(1, RED, "NONE", True, 220, releases)]), tall=17)
    page.line("=" + first(("map_reach>0", say(_("The map is {0} m wide."),
                                              fixed("2*map_reach", -1)))), "Hint", 1)


def _ask_about_hatch(book: Book) -> Page:
    page = Page(
        book, _("Egg hatch"), _("The released males' competitiveness"),
        _("On the right, enter a row for each ovitrap: its eggs, and how many hatched. Use the "
          "eggs that were laid while the males were trapped."))
    fields = [Field(_("Eggs, release site"), COUNT, "site_eggs"),
              Field(_("Hatched eggs"), COUNT, "site_hatched"),
              Field(_("Eggs, control site"), COUNT, "control_eggs"),
              Field(_("Hatched eggs"), COUNT, "control_hatched")]
    page.beside(_("Ovitraps"), fields, mark_recapture_sample.ovitraps(), OVITRAPS, 2.7)
    page.credit()
    page.band(_("The study"))
    page.ask("own_ratio", _("Sterile males per wild male"), None, AMOUNT,
             _("Blank: from the sheet Report"), True)
    return page


def _competitiveness(page: Page) -> None:
    page.band(_("Results"))
    call = "EGG_STERILITY(site_eggs;site_hatched;control_eggs;control_hatched)"
    page.show("site_hatch", _("Hatch, treated"), pick(call, "hatch"), "0.0%")
    page.show("control_hatch", _("Hatch, control"), pick(call, "control_hatch"), "0.0%")
    page.row += 1
    page.head_estimates()
    page.estimate("sterility", _("Induced sterility"), [
        f'IF(ISNUMBER(site_hatch);{pick(call, column)};"")'
        for column in ("sterility", "low", "high")], "0.0%")

    def odds(share: str) -> str:
        return f"({share}/(1-{share}))"

    def bound(sign: str, share: str, ratio: str) -> str:
        """The errors of the hatch and of the ratio add up as squares, on logarithms."""
        of_ratio = f"IF(N(own_ratio)>0;0;LN({ratio}/study_ratio))"
        return f"fried_c*EXP({sign}SQRT(LN({odds(share)}/{odds('sterility')})^2+{of_ratio}^2))"

    page.estimate("fried_c", _("Fried's competitiveness"), [
        f'IF(N(sterility)>0;{odds("sterility")}/IF(N(own_ratio)>0;own_ratio;study_ratio);"")',
        f'IF(ISNUMBER(fried_c);IF(sterility_low>0;{bound("-", "sterility_low", "study_ratio_high")}'
        ';0);"")',
        f'IF(ISNUMBER(fried_c);{bound("", "sterility_high", "study_ratio_low")};"")'], HUNDREDTHS)
    page.conclude(first(
        ("NOT(site_hatch<control_hatch)", warn(_("No induced sterility is shown."))),
        ("N(sterility_low)<=0", warn(_("No induced sterility is shown."))),
        ("COUNT(fried_c;fried_c_low;fried_c_high)<3",
         warn(_("Fried's C needs the ratio of sterile to wild males. Enter it above."))),
        otherwise=say(
            _("A sterile male wins {0} as many matings as a wild one, and with 95% confidence {1} "
              "to {2}. Females that mated before the release, or elsewhere, make this too low."),
            percent("fried_c"), percent("fried_c_low"), percent("fried_c_high"))))
