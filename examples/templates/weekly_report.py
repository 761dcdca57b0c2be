"""The weekly template's one-page report, derived from the cells of its weekly table."""

from .kit.book import Book
from .kit.charts import BLUE, Axis, Chart, Series, draw, limit
from .kit.formulas import first, fixed, iso_date, pick, quoted, say, warn
from .kit.language import _
from .kit.page import Workings
from .kit.sheet import Sheet
from .kit.styles import DATE, GENERAL, PERCENT, TENTHS, TEXT, THOUSANDTHS, WHOLE
from .kit.tables import Column, Table, formula_table

AREAS, CHARTED_WEEKS, TREND_WEEKS, WEEKS_AHEAD = 30, 26, 8, 4
POOR_COVERAGE = "AND(ISNUMBER({0});{0}<0.85)"
_CHOSEN = "weekly_group=TRIM(chosen_area)"


def prompts() -> list[tuple[str, str]]:
    """What must be entered before there is anything to show."""
    paste = _("Paste your trap log on the sheet {0}.").format(_("Log"))
    enter = _("Enter the threshold of wild FTD on the sheet {0}.").format(_("Start"))
    return [("trap_log_cells=0", quoted(paste)), ("NOT(ISNUMBER(wild_threshold))", quoted(enter))]


def add_sheet(book: Book) -> Sheet:
    widths = [3.0, 1.8, 1.8, 1.8, 1.9, 2.0, 1.9, 2.5, 2.2, 2.1, 2.0, 2.1, 2.3]
    return Sheet(book, _("Report"), widths)


def fill(report: Sheet, workings: Workings, weekly: Table) -> None:
    _find_week(workings)
    trend = _trend(workings)
    report.title(_("Weekly trapping report"))
    week = say(
        _("Week {0}, from {1} to {2}"),
        "INDEX(weekly_period;report_row)", iso_date("report_start"), iso_date("report_start+6"),
    )
    parts = f'programme_name;site_name;IF(report_areas=0;"";{week});author_name'
    report.line(f'=TEXTJOIN("  ·  ";1;{parts};"SITcalc "&SIT_VERSION())', tall=1)
    report.row += 1
    report.line("=" + _headline(weekly), "Meaning", 3)
    cautions = report.row
    report.row += 3
    weeks = Axis(_("First day of the week"), "D MMM", step=21)
    draw(
        report,
        Chart(_("Wild flies against the threshold"), trend, weeks,
              Axis(_("Flies per trap per day"), GENERAL, low=0),
              [Series(3, points=True), limit(4), Series(7, BLUE, points=True),
               limit(8, BLUE), limit(9, BLUE)]),
        Chart(_("Sterile-to-wild ratio"), trend, weeks,
              Axis(_("Sterile flies per wild fly"), low=0), [Series(5, points=True), limit(6)]),
        tall=17,
    )
    scope = say(
        _("Charted: {0}. A week with no wild fly has no ratio."),
        first(('chosen_area=""', quoted(_("all areas together"))), otherwise="chosen_area"),
    )
    forecast = _("The forecast knows nothing of sprays or releases to come. Its 80% limits take "
                 "a dozen weeks of readings. There is none if an area was missed lately.")
    report.line(f'={scope}&" "&{quoted(forecast)}', "Hint", 2)
    report.band(_("Each area, and its release for next week"))
    report.line(
        _("Densities are sterile flies per hectare and week. Next week's is the present one × the "
          "target ratio ÷ the ratio, kept between the lowest and highest density. It stays as it "
          "is where no wild fly was caught. Sterile flies should reach 85% of the traps."),
        "Hint",
    )
    trends = quoted(" " + _("Trends are over the last {0} weeks.").format(TREND_WEEKS))
    basis = say(_("Basis: {0}."), "INDEX(weekly_basis;1)") + "&" + trends
    cautious = quoted(" " + _("Next week's density follows the ratio's lower limit."))
    notes = f'{basis}&IF(ratio_basis="ratio_low";{cautious};"")'
    report.line(f'=IF(report_areas=0;"";{notes})', "Hint", 1)
    order = report.row
    report.row += 2
    areas = _areas(report)
    report.put(0, order, "=" + _order(), "Meaning", len(report.widths), 2)
    report.put(0, cautions, "=" + _cautions(areas), "Prose", len(report.widths), 3)
    report.print_as(report.row)


def _find_week(workings: Workings) -> None:
    workings.band(_("Week to report"))
    # A full table has lost its latest weeks, so nothing is reported from it.
    full = 'LEFT(INDEX(weekly_period;ROWS(weekly_period));1)="…"'
    workings.step("weeks_known", f"IF(COUNT(weekly_start)=0;0;IF({full};0;1))")
    chosen = 'MAXIFS(weekly_start;weekly_start;"<="&INT(chosen_day);' \
             'weekly_start;">"&INT(chosen_day)-7)'
    start = first(
        ("weeks_known=0", '""'),
        ("ISBLANK(chosen_day)", "MAX(weekly_start)"),
        ("NOT(ISNUMBER(chosen_day))", '""'),
        (f"{chosen}>0", chosen),
    )
    workings.step("report_start", start, DATE)
    workings.step("report_areas", 'IF(report_start="";0;COUNTIF(weekly_start;report_start))')
    workings.step("report_row", 'IF(report_areas=0;"";MATCH(report_start;weekly_start;0))')
    # Each species is a group, as "area / species" or by itself. Their trap-days must not be added.
    joined = 'COUNTIFS(weekly_start;report_start;weekly_group;"* / *")=report_areas'
    alone = 'AND(report_areas>1;OR(group_by="";group_by="species"))'
    mixed = first(('OR(report_areas=0;species_name<>"")', "0"), (f"OR({joined};{alone})", "1"),
                  otherwise="0")
    workings.step("mixed_species", mixed)


def _trend(workings: Workings) -> Table:
    def total(column: str) -> str:
        one_area = f"SUMPRODUCT((weekly_start=A#)*({_CHOSEN});weekly_{column})"
        return f'IF(chosen_area="";SUMIFS(weekly_{column};weekly_start;A#);{one_area})'

    in_view = f'(weekly_start<=report_start)*IF(chosen_area="";1;{_CHOSEN})'
    forecast = f'FTD_FORECAST(weekly_start;IF({in_view};weekly_wild;"");weekly_trap_days)'
    workings.band(_("Forecast"))
    coming = workings.cells(0, workings.row, 4, WEEKS_AHEAD + 1)
    # The sum of the areas would seem to rise or fall with those that are in it.
    alike = 'OR(chosen_area<>"";MIN(areas_read)=MAX(areas_read))'
    forecast = first((f"AND(report_areas>0;mixed_species=0;{alike})", forecast))
    workings.book.arrays.append((coming, f'=IFERROR({forecast};"")'))
    workings.book.define("weeks_ahead", workings.dress(coming, "Result"))
    workings.row += WEEKS_AHEAD + 1

    def ahead(column: int) -> str:
        figure = f"INDEX(weeks_ahead;MATCH(A#;INDEX(weeks_ahead;0;1);0);{column})"
        return f'IF(§>{CHARTED_WEEKS};IFERROR({figure};"");"")'

    read = 'COUNTIFS(weekly_start;A#;weekly_traps;">0")'
    day = f"report_start-7*({CHARTED_WEEKS}-§)"
    # Given one date, Calc would draw an axis of many years.
    before = f"{day}<MIN(weekly_start;report_start-28)"
    shown = f'IF(OR(report_areas=0;mixed_species>0);"";IF({before};"";{day}))'
    workings.row += 1
    columns = [
        (Column(_("First day"), DATE), shown),
        (Column(_("Trap-days"), WHOLE),
         f'IF(OR(A#="";§>{CHARTED_WEEKS});"";{total("trap_days")})'),
        (Column(_("Wild flies"), WHOLE), f'IF(N(B#)=0;"";{total("wild")})'),
        (Column(_("Wild FTD"), THOUSANDTHS, "charted_ftd"), 'IF(C#="";"";C#/B#)'),
        (Column(_("Threshold")), 'IF(A#="";"";wild_threshold)'),
        (Column(_("Sterile per wild"), TENTHS),
         f'IF(OR(N(C#)=0;COUNT(weekly_sterile)=0);"";{total("sterile")}/C#)'),
        (Column(_("Target ratio")), 'IF(OR(A#="";COUNT(target_ratio)=0);"";target_ratio)'),
        (Column(_("Forecast"), THOUSANDTHS, "forecast_ftd"), ahead(2)),
        (Column(_("Lower limit"), THOUSANDTHS), ahead(3)),
        (Column(_("Upper limit"), THOUSANDTHS), ahead(4)),
        (Column(_("Areas read"), WHOLE, "areas_read"),
         f'IF(AND(N(B#)>0;§>{CHARTED_WEEKS - TREND_WEEKS});{read};"")'),
    ]
    return formula_table(workings, columns, CHARTED_WEEKS + WEEKS_AHEAD)


def _headline(weekly: Table) -> str:
    def total(column: str) -> str:
        return f"SUMIFS(weekly_{column};weekly_start;report_start)"

    summary = say(
        _("Wild flies caught: {0}, in {1:trap|traps}, for a wild FTD of {2}. Areas above the "
          "threshold of {3}, which need suppression: {4} of {5}."),
        fixed(total("wild")),
        fixed(total("traps")),
        fixed(f'{total("wild")}/{total("trap_days")}', 3),
        "wild_threshold",
        'SUMPRODUCT((weekly_start=report_start)*(weekly_action="suppress"))',
        'COUNTIFS(weekly_start;report_start;weekly_traps;">0")',
    )
    unread = warn(_("The log has no usable reading in the week to report."))
    species = _("The log has several species. Name one on the sheet {0}.").format(_("Start"))
    return first(
        *prompts(),
        *weekly.faults(),
        ("report_areas=0", unread),
        ("mixed_species>0", warn(species)),
        (f'{total("trap_days")}=0', unread),
        otherwise=summary,
    )


def _cautions(areas: Table) -> str:
    """All that the figures leave out."""
    listed, traps = areas.body(0).AbsoluteName, areas.body(1).AbsoluteName
    absent = f'(release_areas<>"")*(SUMIF({listed};TRIM(release_areas);{traps})=0)'
    left_out = "SUM(weekly_left_out)"
    bounds = "COUNT(target_ratio;least_density;most_density)"
    cautions = [
        (f"{left_out}>0", say(
            _("Rows left out of the log: {0}, of which {1} in this week. See the sheet {2}."),
            left_out, "SUMIFS(weekly_left_out;weekly_start;report_start)", quoted(_("Audit")))),
        (f"SUMPRODUCT({absent})>0", say(
            _("Areas with a release density but no reading this week: {0}."),
            f"SUMPRODUCT({absent})")),
        (f"report_areas>{AREAS}", quoted(_("Only the first {0} areas are listed.").format(AREAS))),
        (f"OR({bounds}<3;least_density>most_density;N(target_ratio)<=0;N(least_density)<0)",
         quoted(_("Check the target ratio and the lowest and highest density."))),
        (f'IF(chosen_area="";0;SUMPRODUCT({_CHOSEN})=0)',
         quoted(_("The area to chart is not in the log."))),
    ]
    raised = "&".join(f'IF({condition};{caution}&" ";"")' for condition, caution in cautions)
    sound = quoted(_("Every row of the log that has a count was used."))
    return first(("report_areas=0", '""'), (f'{raised}=""', sound), otherwise=warn("{0}", raised))


def _order() -> str:
    flies = "SUM(next_flies)"
    pupae = 'SUMPRODUCT(ROUNDUP(IF(ISNUMBER(next_flies);next_flies;0)/flying_share;0))'
    order = first(
        ("AND(N(flying_share)>0;N(flying_share)<=1)", say(
            _("To order for next week: {0} flies, from {1} pupae."), fixed(flies), fixed(pupae))),
        otherwise=say(_("To order for next week: {0} flies."), fixed(flies)),
    )
    blocks = 'SUMPRODUCT(release_areas&release_densities&release_hectares<>"")'
    short = f"{blocks}-COUNT(next_flies)"
    nothing = _("For the flies to order, enter each area's density and hectares on the sheet {0}.")
    return first(
        ("OR(report_areas=0;mixed_species>0)", '""'),
        ("COUNT(next_flies)=0", quoted(nothing.format(_("Start")))),
        (f"{short}>0", warn("{0} " + _("Release areas that are not in this total: {1}."),
                            order, short)),
        otherwise=order,
    )


def _direction() -> str:
    """An array formula for the trend of the area in column A."""
    lately = f"(weekly_start<=report_start)*(weekly_start>report_start-{7 * TREND_WEEKS})"
    read = f'(weekly_group=A#)*{lately}*ISNUMBER(weekly_wild_ftd)'
    trend = f'FTD_TREND(weekly_start;IF({read};weekly_wild;"");weekly_trap_days;7)'
    unclear = quoted(_("Unclear"))
    words = f'"rising";{quoted(_("Rising"))};"falling";{quoted(_("Falling"))};{unclear}'
    caught = f"SUM(IF({read};weekly_wild;0))"
    # A catch at one end alone has no finite rate, but a handful of flies leaves little doubt.
    late = f"MAX(IF({read}*(weekly_wild>0);weekly_start;0))=MAX(IF({read};weekly_start;0))"
    at_one_end = first((f"OR(SUM({read})<3;{caught}<5)", unclear), (late, quoted(_("Rising"))),
                       otherwise=quoted(_("Falling")))
    return "{" + first(
        ('A#=""', '""'),
        (f"AND(SUM({read})>0;{caught}=0)", quoted(_("No catch"))),
        otherwise=f'IFERROR(SWITCH({pick(trend, "verdict")};{words});{at_one_end})',
    ) + "}"


def _areas(report: Sheet) -> Table:
    def cell(column: str) -> str:
        return f"INDEX(weekly_{column};report_row+§-1)"

    def listed(formula: str) -> str:
        return f'IF(§>report_areas;"";{formula})'

    def copied(heading: str, shown: str, column: str) -> tuple[Column, str]:
        return Column(heading, shown), listed(cell(column))

    wild = cell("wild")
    action = first(
        (f'{cell("action")}="suppress"', quoted(_("Suppress"))),
        (f'{cell("action")}="release"', quoted(_("Release"))),
        otherwise=quoted(_("Not read")),
    )
    own = "(TRIM(release_areas)=A#)*ISNUMBER(release_densities)"
    now = f'IF(SUMPRODUCT({own})=1;SUMPRODUCT({own};release_densities);"")'
    ratio = 'IF(ratio_basis="ratio_low";G#;F#)'
    density = f"RELEASE_DENSITY(K#;{ratio};target_ratio;least_density;most_density)"
    following = first(
        ("N(K#)<=0", quoted(_("No density"))),
        ("AND(N(B#)>0;N(C#)=0)", "K#"),
        ("NOT(ISNUMBER(F#))", quoted(_("No ratio"))),
        ("COUNT(target_ratio;least_density;most_density)=3",
         f'IF({ratio}=0;most_density;IFERROR({density};""))'),
    )
    # An area with no ratio this week is still released over, at the density that it has.
    hectares = f"SUMPRODUCT({own};release_hectares)"
    flies = f'IF(AND(N(K#)>0;{hectares}>0;L#<>"");{hectares}*IF(ISNUMBER(L#);L#;K#);"")'
    columns = [
        (Column(_("Area"), TEXT), listed(cell("group"))),
        copied(_("Traps read"), WHOLE, "traps"),
        (Column(_("Wild flies"), WHOLE), f'IF(N(B#)=0;"";{wild})'),
        copied(_("Wild FTD"), THOUSANDTHS, "wild_ftd"),
        copied(_("Sterile FTD"), TENTHS, "sterile_ftd"),
        copied(_("Sterile per wild"), TENTHS, "ratio"),
        copied(_("Lower limit"), TENTHS, "ratio_low"),
        (Column(_("Traps with sterile flies"), PERCENT, when=POOR_COVERAGE),
         listed(cell("coverage"))),
        (Column(_("Trend"), name="area_trend", when="{0}=" + quoted(_("Rising"))), _direction()),
        (Column(_("Action"), when="{0}=" + quoted(_("Suppress"))), listed(action)),
        (Column(_("Density now"), WHOLE), listed(now)),
        (Column(_("Density next week"), WHOLE, "next_density"), listed(following)),
        (Column(_("Flies next week"), WHOLE, "next_flies"), listed(flies)),
    ]
    table = formula_table(report, columns, AREAS)
    table.body(11).CharWeight = 150.0
    return table
