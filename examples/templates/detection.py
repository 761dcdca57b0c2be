"""A detection in a free area: the trigger, the quarantine, the trap grid and the way back."""

from datetime import date

from . import weather_sheets
from .kit.book import Book
from .kit.charts import AMBER, BLUE, Axis, Chart, Series, draw, limit
from .kit.formulas import first, fixed, iso_date, percent, pick, quoted, say, warn
from .kit.language import _
from .kit.page import Page, Workings
from .kit.rules import AMOUNT, DAY, LARGE_AMOUNT, SHARE, UNBOUNDED, choice, number, whole
from .kit.styles import DATE, FINE_PERCENT, GENERAL, PERCENT, RED, WHOLE
from .kit.tables import Column, Field, Table, TableSheet, formula_table
from .weather_sheets import MOST_CYCLES, OPTIONS, WEATHER

FINDS, CIRCLE_POINTS, GRID_SIDE, GRID_DAYS, WEEKS = 200, 36, 20, 60, 104
COORDINATE = number(-UNBOUNDED)
SAMPLE = [
    (date(2026, 8, 18), 22.4310, 37.5120, 1), (date(2026, 8, 25), 22.4352, 37.5151, 1),
    (date(2026, 8, 28), 22.4288, 37.5163, 2), (date(2026, 9, 1), 22.4561, 37.5034, 1),
    (date(2026, 9, 8), 22.4331, 37.5098, 1),
]


def build(book: Book) -> None:
    book.entitle(_("Detection in a free area"))
    finds = _finds(book)
    quarantine = Page(
        book, _("Quarantine"), _("When the quarantine can end"),
        _("On the sheet Weather, paste each day's minimum and maximum in °C, for as many years as "
          "you have. Each past year in turn stands in for the weather to come."),
    )
    grid, freedom = _grid(book), _freedom(book)
    weather_sheets.add_weather(book, quarantine, 2016, 12000)
    weather_sheets.add_species(book)
    trigger = TableSheet(book, _("Trigger"), _("Each find against the rule"), [
        Column(_("Row of the find"), name="trigger_rows"),
        Column(_("Date"), DATE, "trigger_dates"),
        Column(_("Most flies in one circle"), WHOLE, "trigger_flies"),
        Column(_("First find in it"), DATE, "trigger_firsts"),
        Column(_("Rule met"), name="trigger_met", when='{0}="yes"'),
    ]).fill(
        "trigger_table",
        "OUTBREAK_TRIGGER(find_dates;find_x;find_y;find_flies;trigger_count;trigger_radius;"
        "trigger_days;find_units)", FINDS, 38,
        quoted(_("Each circle is centred on a find, and counts the rule's days up to this one.")))
    workings = Workings(book)
    _verdict(finds, trigger)
    _map(finds, workings)
    _quarantine(quarantine, workings)
    _capture(grid, workings)
    _chances(freedom, workings)


def _finds(book: Book) -> Page:
    page = Page(
        book, _("Finds"), _("A detection: is it an outbreak?"),
        _("On the right, enter each find of wild flies. Then enter your authority's rule, and work "
          "through the sheets from left to right. All the sample figures are invented."),
    )
    page.key()
    page.credit(station_name=_("Weather station"))
    fields = [Field(_("Date"), DAY, "find_dates"),
              Field(_("Longitude, or easting"), COORDINATE, "find_x"),
              Field(_("Latitude, or northing"), COORDINATE, "find_y"),
              Field(_("Wild flies"), whole(1), "find_flies")]
    page.beside(_("Finds"), fields, SAMPLE, FINDS, 2.4)
    names = [field.name for field in fields]
    used = "&".join(names)
    numbers = "+".join(f"ISNUMBER({name})" for name in names)
    faulty = f'({used}<>"")*({numbers}<4)'
    page.forbid("find_dates", f"COUNTA(find_dates)*SUMPRODUCT({faulty})>0",
                _("The find in row {0} lacks its date, place or flies, or has text in place of "
                  "one. Type it again: left out, it could hide an outbreak."),
                f"SUMPRODUCT(MAX({faulty}*ROW(find_dates)))")
    page.band(_("The authority's rule"))
    page.ask("find_units", _("The coordinates are in"), "degrees", choice("degrees", "plane"),
             _("plane: a grid in metres, such as UTM"))
    page.ask("trigger_count", _("Flies that make an outbreak"), 3, whole(1), _("Or more"))
    page.ask("trigger_radius", _("Within a radius of"), 1000, LARGE_AMOUNT, _("Metres"))
    page.ask("trigger_days", _("Within"), 14, whole(1), _("Days, counting the first and the last"))
    page.forbid("find_units",
                'IFERROR(AND(find_units="plane";MAX(find_x;find_y)<=180;MIN(find_x;find_y)>=-180;'
                "SUMPRODUCT(MOD(find_x;1)+MOD(find_y;1))>0);0)",
                _("These coordinates look like degrees. Choose degrees."))
    return page


def _verdict(page: Page, trigger: Table) -> None:
    page.band(_("Results"))
    page.watch(*trigger.faults())
    last = "COUNT(trigger_dates)"
    page.show("last_detection", _("Last find"), pick("trigger_table", "date", last), DATE)
    page.show("most_flies", _("Most flies in one circle"), "MAX(INDEX(trigger_table;0;3))")
    met = 'MINIFS(trigger_dates;trigger_flies;">="&trigger_count)'
    not_met = quoted(_("not met"))
    page.show("outbreak_date", _("The rule was met on"),
              f'IF(most_flies<trigger_count;{not_met};{met})', DATE)
    page.conclude(first(
        ("most_flies>=trigger_count", warn(
            _("Outbreak: the rule was met on {0}, and one circle has held {1:fly|flies}."),
            iso_date(met), "most_flies")),
        ("map_reach>200000", warn(
            _("The rule is not met, but some finds lie {0} km from the last. Check their "
              "coordinates for a lost minus sign or a slip."), fixed("map_reach/1100"))),
        otherwise=say(
            _("The rule is not met: the fullest circle has {0} of the {1} flies. Your authority "
              "may also trigger on one larva or one mated female, which is not checked here."),
            "most_flies", "trigger_count")))


def _map(page: Page, workings: Workings) -> None:
    """In metres from the last find, and then in a frame from -1 to 1."""
    workings.band(_("The map"))
    ready = "ISNUMBER(last_detection)"
    for axis in "xy":
        row = "INDEX(trigger_rows;COUNT(trigger_rows))"
        workings.step(f"centre_{axis}", first((ready, f"INDEX(find_{axis};{row})")))
    in_degrees = 'find_units="degrees"'
    east = f"IF({in_degrees};(MOD({{0}}-centre_x+180;360)-180)*111195*COS(RADIANS(centre_y));" \
           "{0}-centre_x)"
    north = f"({{0}}-centre_y)*IF({in_degrees};111195;1)"

    def found(formula: str, axis: str) -> str:
        value = f"INDEX(find_{axis};INDEX(trigger_rows;§))"
        return first((f"AND({ready};§<=COUNT(trigger_rows))", formula.format(value)))

    angle = f"2*PI()*(§-{FINDS + 1})/{CIRCLE_POINTS}"

    def drawn(metres: str, circle: str) -> str:
        on_circle = first((ready, f"trigger_radius*{circle}({angle})/map_reach"))
        return f'IF(§>{FINDS};{on_circle};IF({metres}="";"";{metres}/map_reach))'

    workings.step("map_reach", first(
        (ready, "1.1*MAX(trigger_radius;map_east;map_north;-MIN(map_east;map_north))")))
    met = 'INDEX(trigger_met;§)="yes"'
    table = formula_table(workings, [
        (Column(_("East (m)"), WHOLE, "map_east"), found(east, "x")),
        (Column(_("North (m)"), WHOLE, "map_north"), found(north, "y")),
        (Column(_("Across")), drawn("A#", "COS")),
        (Column(_("Up")), drawn("B#", "SIN")),
        (Column(_("Find")), f'IF(B#="";"";IF({met};"";D#))'),
        (Column(_("Find that met the rule")), f'IF(B#="";"";IF({met};D#;""))'),
        (Column(_("The rule's radius round the last find")), f'IF(§>{FINDS};D#;"")'),
    ], FINDS + CIRCLE_POINTS + 1)
    draw(page, Chart(_("The finds, to scale"), table, Axis(_("West to east"), low=-1, high=1),
                     Axis(_("South to north"), low=-1, high=1),
                     [limit(6, BLUE), Series(4, AMBER, "NONE", True, 260),
                      Series(5, RED, "NONE", True, 260)], 2, is_map=True), tall=16)
    page.line("=" + first((ready, say(_("The map is {0} m wide."), fixed("2*map_reach", -1)))),
              "Hint", 1)


def _quarantine(page: Page, workings: Workings) -> None:
    page.credit()
    page.band(_("The pest and the weather"))
    weather_sheets.ask_about_species(page)
    weather_sheets.ask_about_weather(page)
    page.forbid("weather_dates",
                "AND(ISNUMBER(last_detection);COUNT(weather_dates)>=COUNTA(weather_dates)-1;"
                "MIN(weather_dates)>last_detection)",
                _("The weather begins after the last find. Add the days since then, and past "
                  "years."))
    workings.options("cycle_options", OPTIONS)
    weather_sheets.find_stages(workings, page)
    page.band(_("The end of each life cycle, from the last find"))
    page.table(
        "cycle_range",
        f"LIFE_CYCLE_RANGE({WEATHER};stage_needs;last_detection;cycle_count;cycle_options)",
        [Column(_("Life cycle")), Column(_("Earliest"), DATE), Column(_("Middle year"), DATE),
         Column(_("Latest"), DATE), Column(_("Years"))], MOST_CYCLES)
    page.band(_("Results"))
    unknown = quoted(_("unknown"))
    for column, label in (("earliest", _("Earliest end")), ("median", _("In a middle year")),
                          ("latest", _("Latest end"))):
        page.show(f"end_{column}", label,
                  f'IFNA({pick("cycle_range", column, "cycle_count")};{unknown})', DATE)
    page.watch((f"end_latest={unknown}", warn(
        _("No past year of the weather runs to the end of the last life cycle. Add earlier "
          "years."))))
    page.show("end_years", _("Past years used"), pick("cycle_range", "years", "cycle_count"), WHOLE,
              _("0 once the recorded weather has completed it"))
    weather_sheets.show_missing_days(page, workings, "end_latest")
    dates = [iso_date(f"end_{column}") for column in ("earliest", "latest", "median")]
    page.conclude(first(
        ("AND(end_years=0;missing_days>0)", warn(
            _("The last life cycle ended on {0}, but the weather of {1:day|days} is "
              "interpolated. Fill them in from a nearby station, or say so when you declare."),
            dates[0], "missing_days")),
        ("end_years=0", say(
            _("By the recorded weather, the last life cycle ended on {0}. That supports a "
              "declaration only if the traps have stayed empty."), dates[0])),
        ("end_years<5", warn(
            _("With no further find, it would end between {0} and {1}. That range is too narrow, "
              "since the past years behind it are only {2}. Add more."), *dates[:2], "end_years")),
        otherwise=say(
            _("With no further find, it would end between {0} and {1}, and in a middle year on "
              "{2}. This is for planning: add the weather as it comes, and declare on that."),
            *dates)))


def _grid(book: Book) -> Page:
    page = Page(
        book, _("Trap grid"), _("What the trap grid would catch"),
        _("For a square grid round the finds. Take the attraction and the diffusion from a study "
          "of your own species and lure. No fly dies here, so a real grid catches less."),
    )
    page.credit()
    page.band(_("The grid"))
    page.ask("trap_spacing", _("Distance between traps"), 200, number(1), _("Metres"))
    page.ask("traps_a_side", _("Traps along each side"), 9, whole(2, GRID_SIDE), "")
    page.ask("lure_range", _("Range of the lure"), 10, number(0.1),
             _("Metres at which a trap takes 65% of the flies in a day"))
    page.ask("spread_rate", _("Diffusion coefficient"), 2000, AMOUNT, _("m² a day"))
    page.ask("grid_days", _("Time to follow a fly"), 28, whole(1, GRID_DAYS), _("Days"))
    page.forbid("traps_a_side",
                f"AND(ISNUMBER(traps_a_side);OR(traps_a_side<2;traps_a_side>{GRID_SIDE};"
                f"N(grid_days)>{GRID_DAYS};MOD(N(traps_a_side);1)>0))",
                _("The grid or the time is outside what this sheet holds."))
    page.forbid("lure_range", "OR(AND(ISNUMBER(lure_range);lure_range<=0);"
                "AND(ISNUMBER(trap_spacing);trap_spacing<=0))",
                _("The distance between traps and the range of the lure must be above 0."))
    return page


def _grid_capture(days: str, in_a_gap: bool) -> str:
    place = ";grid_gap;grid_gap" if in_a_gap else ""
    return f"GRID_CAPTURE(grid_x;grid_y;1/lure_range;spread_rate;{days}{place})"


def _capture(page: Page, workings: Workings) -> None:
    workings.band(_("The grid"))
    book = page.book
    workings.step("grid_gap", book.guarded("(INT(traps_a_side/2)-0.5)*trap_spacing"))
    traps = formula_table(workings, [
        (Column(heading, WHOLE), book.guarded(f'IF(§>traps_a_side^2;"";trap_spacing*{place})'))
        for heading, place in ((_("East (m)"), "MOD(§-1;traps_a_side)"),
                               (_("North (m)"), "INT((§-1)/traps_a_side)"))
    ], GRID_SIDE**2)
    for column, name in enumerate(["grid_x", "grid_y"]):
        book.define(name, traps.body(column), book.needs("traps_a_side trap_spacing"))
    for name, in_a_gap in ("capture_anywhere", False), ("capture_in_gap", True):
        workings.row += 1
        page.watch(*workings.table(name, _grid_capture("grid_days", in_a_gap), 3, GRID_DAYS))
    workings.row += 1
    curves = formula_table(workings, [
        (Column(heading, shown), f'IFERROR(INDEX({name};§+1;{column});"")')
        for heading, shown, name, column in (
            (_("Day"), GENERAL, "capture_anywhere", 1),
            (_("Anywhere in the grid"), FINE_PERCENT, "capture_anywhere", 3),
            (_("A gap in the middle"), FINE_PERCENT, "capture_in_gap", 3))
    ], GRID_DAYS)
    page.band(_("Results"))
    for name, label in (("anywhere", _("Caught, from anywhere in the grid")),
                        ("in_gap", _("Caught, from a gap in the middle"))):
        page.show(f"caught_{name}", label,
                  pick(f"capture_{name}", "capture", "grid_days"), FINE_PERCENT,
                  _("Chance for one fly, by the last day"))
    page.conclude(say(
        _("In {0:day|days}, the {1} traps would catch {2} of the flies that emerge among them, "
          "and {3} of those that emerge in a gap in the middle."), "grid_days", "traps_a_side^2",
        percent("caught_anywhere", 1), percent("caught_in_gap", 1)))
    draw(page, Chart(_("Chance that one fly has been caught"), curves, Axis(_("Day"), low=0),
                     Axis(_("Chance"), PERCENT, low=0), [Series(1), Series(2, AMBER)]))


def _freedom(book: Book) -> Page:
    page = Page(
        book, _("Freedom"), _("The growing chance that the pest is gone"),
        _("Count only the weeks since the last find in which the traps were read, were empty, and "
          "the weather let flies fly. This supports the wait for the life cycles, and does not "
          "replace it: eggs, larvae and pupae cannot be trapped."),
    )
    page.credit()
    page.band(_("The evidence"))
    page.ask("empty_weeks", _("Weeks with empty traps"), 3, whole(0, WEEKS), "")
    page.ask("fewest_flies", _("Fewest flies not to be missed"), 5, number(1),
             _("Flies that answer the lure, on the wing in any week"))
    page.ask("own_sensitivity", _("Weekly chance of finding them"), None, SHARE,
             _("Blank: from the sheet Trap grid"), True)
    page.ask("first_chance", _("Chance of absence at the start"), 0.1, SHARE,
             _("Low, so soon after a find"))
    page.ask("weekly_arrival", _("Chance of a new arrival"), 0.001, SHARE, _("Each week"))
    page.ask_risk("accepted_risk", 0.05, _("That the pest is still there"),
                  _("With a risk of 50% or more, empty traps show nothing. For 95% confidence, "
                    "enter 5%."))
    page.forbid("empty_weeks", f"OR(N(empty_weeks)<0;N(empty_weeks)>{WEEKS})",
                _("The weeks are outside what this sheet holds."))
    return page


def _chances(page: Page, workings: Workings) -> None:
    page.band(_("Results"))
    places = (pick(_grid_capture("7", in_a_gap), "escape", -1) for in_a_gap in (False, True))
    escape = f"MAX({';'.join(places)})"
    page.show("week_sensitivity", _("Weekly chance of a catch"),
              f"IF(ISBLANK(own_sensitivity);1-{escape}^fewest_flies;own_sensitivity)",
              FINE_PERCENT, _("If so many flies are there"))
    workings.band(_("The chance of freedom"))
    weeks = formula_table(workings, [(Column(_("Sensitivity")), "week_sensitivity")], WEEKS)
    page.book.define("weekly_sensitivities", weeks.body(0), page.book.needs("week_sensitivity"))
    page.watch(*workings.table(
        "freedom_table", "FREEDOM_PROB(weekly_sensitivities;first_chance;weekly_arrival)",
        3, WEEKS))
    after = "IF(empty_weeks<1;first_chance;INDEX(freedom_table;empty_weeks+1;3))"
    page.show("freedom_now", _("Chance that it is gone"), after, FINE_PERCENT,
              _("After those weeks"))
    is_reached = f"INDEX(freedom_table;{WEEKS + 1};3)>=1-accepted_risk"
    short = "SUMPRODUCT(INDEX(freedom_table;0;3)<1-accepted_risk)"
    not_reached = quoted(_("not reached"))
    page.show("weeks_needed", _("Empty weeks needed"), f"IF({is_reached};{short}+1;{not_reached})")
    facts = percent("freedom_now", 1), "empty_weeks"
    page.conclude(first(
        (f"NOT({is_reached})", warn(
            _("After {1:empty week|empty weeks} the chance is {0}. These traps do not get it "
              "high enough within two years: set more, or lower the chance of an arrival."),
            *facts)),
        ("freedom_now<1-accepted_risk", warn(
            _("After {1:empty week|empty weeks} the chance that the pest is gone is only {0}. "
              "It takes {2}."),
            *facts, f"{short}+1")),
        otherwise=say(
            _("After {1:empty week|empty weeks}, the chance that the pest is down to fewer than "
              "{2:fly|flies} is {0}. The life cycles on the sheet Quarantine must also have "
              "ended."), *facts,
            "fewest_flies")))
    workings.row += 1
    shown = "AND(ISNUMBER(freedom_now);§<=MAX(10;N(empty_weeks);1.5*N(weeks_needed))+" \
            f"{WEEKS}*ISTEXT(weeks_needed))"
    curve = formula_table(workings, [
        (Column(_("Week")), first((shown, "§"))),
        (Column(_("If the traps stay empty"), FINE_PERCENT),
         'IF(A#="";"";INDEX(freedom_table;§+1;3))'),
        (Column(_("So far"), FINE_PERCENT), 'IF(A#="";"";IF(§<=empty_weeks;B#;""))'),
        (Column(_("Chance required"), FINE_PERCENT), 'IF(A#="";"";1-accepted_risk)'),
    ], WEEKS)
    draw(page, Chart(_("Chance that the pest is gone"), curve, Axis(_("Empty weeks"), low=0),
                     Axis(_("Chance"), PERCENT, low=0, high=1),
                     [Series(1, BLUE), Series(2, line="NONE", points=True, size=260), limit(3)]),
         tall=14)
