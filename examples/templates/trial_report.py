"""What a trial shows: for all its sites, for each, and week by week."""

from dataclasses import dataclass

from .kit.book import Book
from .kit.charts import AMBER, BLUE, Axis, Chart, Series, draw
from .kit.formulas import first, is_warning, iso_date, mentions, percent, pick, quoted, say, warn
from .kit.language import _
from .kit.page import Page, Workings
from .kit.styles import AXIS_DATE, DATE, GENERAL, GREY, HUNDREDTHS, PERCENT, TEXT
from .kit.tables import Column, Table, TableSheet, formula_table
from .trap_logs import wrap
from .trial_workings import ADULTS, EGGS, SITES, Log

PLOTTED_SITES = 8


@dataclass(frozen=True)
class Outcome:
    name: str
    log: Log
    label: str
    sheet: str
    counted: str
    lower: str
    unclear: str

    def cell(self, column: int | str, row: str = "2") -> str:
        return f"INDEX({self.name}_effect;{row};{column})"


def _outcomes() -> list[Outcome]:
    return [
        Outcome("adult", ADULTS, _("Reduction in wild adults"), _("Adults by site"),
                _("Wild adults"), _("Wild adults were {0} fewer than expected."),
                _("No reduction in wild adults is shown.")),
        Outcome("egg", EGGS, _("Reduction in eggs"), _("Eggs by site"), _("Eggs"),
                _("Eggs were {0} fewer than expected."), _("No reduction in eggs is shown.")),
        Outcome("hatch", EGGS, _("Induced sterility"), _("Hatch by site"), _("Hatch"),
                _("The hatch was {0} lower than expected."), _("No induced sterility is shown.")),
    ]


def add_sites(book: Book) -> dict[str, Table]:
    tables = {}
    for one in _outcomes():
        sheet = TableSheet(book, one.sheet, one.label, [
            Column(_("Site"), TEXT, width=3.6), Column(_("Estimate"), PERCENT),
            Column(_("Lower limit"), PERCENT), Column(_("Upper limit"), PERCENT),
            Column(_("Basis"), TEXT, width=12.0)])
        meaning = quoted(_("The first row is the trial's result. One site's row cannot tell the "
                           "releases from that site's own luck."))
        table = sheet.fill(f"{one.name}_effect", one.log.call("TRIAL_EFFECT", f"{one.name}_effect"),
                           SITES, 25, first(*one.log.trouble(), otherwise=meaning), one.log.ready)
        wrap(table, 4, 700)
        table.body(4).Rows[0].Height = 2000
        tables[one.name] = table
    return tables


def write(page: Page, workings: Workings, effects: dict[str, Table],
          weeks: dict[str, Table]) -> None:
    page.credit()
    scope = say(_("Treated: {0}. Control: {1}."), *(
        f'SUBSTITUTE({arm}_sites;"+";", ")' for arm in ("treated", "control")))
    counts = (f'LEN({arm}_sites)-LEN(SUBSTITUTE({arm}_sites;"+";""))+1'
              for arm in ("treated", "control"))
    scope = first(("LEN(treated_sites&control_sites)>120",
                   say(_("Treated sites: {0}. Control sites: {1}."), *counts)), otherwise=scope)
    for log in ADULTS, EGGS:
        for end, function in ("from", "MINIFS"), ("to", "MAXIFS"):
            day = f"{function}(INDEX({log.name}_weeks;0;1);{_judged(log)})"
            workings.step(f"{log.name}_{end}", f'IFERROR(IF({day};{day};"");"")', DATE)
    judged = say(_("The weeks from {0} to {1} are judged."), iso_date("MIN(adult_from;egg_from)"),
                 iso_date("MAX(adult_to;egg_to)"))
    page.line(f'=IF(COUNT(adult_from;egg_from);{scope}&" "&{judged};"")', tall=2)
    page.band(_("The whole trial"))
    page.head_estimates()
    for one in _outcomes():
        page.estimate(f"{one.name}_reduction", one.label, [one.cell(x) for x in (2, 3, 4)], PERCENT,
                      is_warning(f"{one.name}_verdict"))
    for end, function in ("from", "MINIFS"), ("to", "MAXIFS"):
        day = f'{function}(INDEX(egg_weeks;0;1);{_judged(EGGS)};INDEX(egg_weeks;0;7);">=0")'
        workings.step(f"hatch_{end}", f"IFERROR({day};0)", DATE)
    ratio, *of_sexes = (pick(ADULTS.call("TRIAL_WEEKS", options), column) for options, column in (
        ("ratio", "ratio"), ("males", "start"), ("females", "start")))
    # A log of females alone has no ratio of males.
    ratio = 'IF(ISERROR({1});IF(ISERROR({2});{0};"");{0})'.format(ratio, *of_sexes)
    # The ratio rises as the pest falls, so that of a few weeks will not do for all.
    known = f'COUNTIFS({_judged(ADULTS)};INDEX(adult_weeks;0;6);">=0")>=' \
            f"0.8*COUNTIFS({_judged(ADULTS)})"
    workings.step("trial_ratio", first(
        ("N(own_ratio)>0", "own_ratio"), (ADULTS.ready, f'IFERROR(IF({known};{ratio};"");"")')))
    page.estimate("fried_c", _("Fried's competitiveness"), [
        f'IF(ISNUMBER({share});MAX(0;{share})/(1-{share})/trial_ratio;"")'
        for share in ("hatch_reduction", "hatch_reduction_low", "hatch_reduction_high")
    ], HUNDREDTHS, is_warning("hatch_verdict"))
    page.row += 1
    for one in _outcomes():
        cell = page.line("=" + _verdict(one, effects[one.name]), "Meaning", 2)
        page.book.define(f"{one.name}_verdict", cell)
    page.line("=" + _cautions(), "Hint", 2)
    for one in _outcomes():
        draw(page, _course(workings, one, weeks[one.name]), _forest(workings, one), tall=11)
    text = _("The charts show the first {0} sites. The sheets by site have them all.")
    page.line("=" + first((f'LEN(treated_sites)-LEN(SUBSTITUTE(treated_sites;"+";""))>='
                           f"{PLOTTED_SITES}", quoted(text.format(PLOTTED_SITES)))), "Hint", 1)


def _judged(log: Log) -> str:
    """The criteria of COUNTIFS for the judged weeks that have both arms."""
    days, treated, control = (f"INDEX({log.name}_weeks;0;{column})" for column in (1, 2, 3))
    return (f'{days};">="&(N(first_judged)-6);{days};"<="&IF(N(judged_to);judged_to;1E6);'
            f'{treated};">0";{control};">0"')


def _verdict(one: Outcome, table: Table) -> str:
    name, basis = f"{one.name}_reduction", one.cell(5)
    figures = percent(name), percent(f"MIN(0.99;{name}_low)"), percent(f"{name}_high")
    sure = one.lower + " " + _("With 95% confidence it is {1} to {2}.")
    rough = _("The estimate is {0}, but it could be anything from {1} to {2}.")
    chance = _("One site in each arm cannot tell releases from chance differences between places.")
    doubt = f'(FIND("doubt:";{basis})+7)'
    no_hatch = [(f"ISNA({one.cell(1, '1')})", f"SIT_WHY({table.cell(0, 0)})")]
    return first(
        *one.log.trouble(), *(no_hatch if one.name == "hatch" else []), table.faults()[0],
        (mentions(basis, "check:"), warn(
            _("The control sites caught more sterile insects than the treated sites. Check each "
              "site's arm on the sheet Start."))),
        (mentions(basis, "doubt:"), warn(
            _("Do not rely on the estimate of {0}: {1}."), figures[0],
            f'MID({basis};{doubt};FIND(";";{basis};{doubt})-{doubt})')),
        (f"NOT(ISNUMBER({name}_low))",
         warn(one.unclear + " " + _("The estimate is {0}, with too few readings to give limits."),
              figures[0])),
        (f"{name}_high<0", warn(
            _("The treated sites did worse than their controls: the figure is {0}, and with 95% "
              "confidence {1} to {2}."), *figures)),
        (f"{name}_low<=0", first(
            (mentions(basis, "one pair:"), warn(f"{one.unclear} {rough} {chance}", *figures)),
            otherwise=warn(f"{one.unclear} {rough}", *figures))),
        (mentions(basis, "one pair:"), warn(f"{sure} {chance}", *figures)),
        (mentions(basis, "no baseline:"), warn(
            sure + " " + _("With no baseline, this holds only if the treated sites were chosen by "
                           "lot."), *figures)),
        (mentions(basis, "left out:"), warn(
            sure + " " + _("Some sites or readings are left out: see the sheet {0}.").format(
                one.sheet),
            *figures)),
        otherwise=say(sure, *figures))


def _cautions() -> str:
    counts = [
        f'IFERROR(SUMPRODUCT(({problems}<>"")*({problems}<>"none")*({problems}<>"problem"));0)'
        for problems in (f'INDEX({log.name}_audit;0;4)&""' for log in (ADULTS, EGGS))]
    method = _("The limits come from how much the sites differ. Those of Fried's C take the ratio "
               "of sterile to wild males as exact.")
    return first(("+".join(counts) + ">0", warn(
        _("Findings on the audit sheets: {0} of adults and {1} of ovitraps."), *counts)),
        ("AND(ISNUMBER(hatch_reduction);N(trial_ratio)=0)", quoted(
            _("Fried's C needs the ratio of sterile to wild males in the judged weeks. Enter it on "
              "the sheet Start."))),
        otherwise=quoted(method))


def _course(workings: Workings, one: Outcome, weeks: Table) -> Chart:
    column, axis = ((6, Axis(_("Share of eggs"), PERCENT, low=0, high=1)) if one.name == "hatch"
                    else (3, Axis(_("Per trap per day"), GENERAL, low=0)))
    values = weeks.body(column, 2).AbsoluteName
    workings.band(one.sheet)
    mark = formula_table(workings, [
        (Column(_("Date"), DATE), f'IF(COUNT(release_start)*COUNT({values});release_start;"")'),
        (Column(_("First release")), f'IF(A#="";"";(§-1)*MAX({values}))')], 2)
    lines = [Series(column, label=_("treated")), Series(column + 1, AMBER, label=_("control")),
             Series(1, GREY, "DASH", table=mark, label=None)]
    when = Axis(_("Dashed line: the first release"), AXIS_DATE)
    return Chart(one.counted, weeks, when, axis, lines)


def _forest(workings: Workings, one: Outcome) -> Chart:
    """Five rows draw a site: its limits with its estimate between them, a gap and its name."""
    row, part = "INT((§+9)/5)", "MOD(§-1;5)"
    figure = one.cell(f"CHOOSE({part}+1;3;2;4;1;2)", row)
    level = f"1-{row}"
    table = formula_table(workings, [
        (Column(one.label, PERCENT), f'IF(ISNUMBER({figure});IF({part}=4;-1;MAX(-1;{figure}));"")'),
        (Column(_("Site"), TEXT), first(
            (f'OR(A#="";{part}<4)', '""'), ("§=5", quoted(_("All sites"))),
            otherwise=one.cell(1, row))),
        *((Column(heading), f'IF(AND(A#<>"";{when});{level};"")') for heading, when in (
            (_("Limits"), f"{part}<3"), (_("Estimate"), f"{part}=1"), (_("All sites"), "§=2"),
            (_("Site"), f"{part}=4"))),
    ], 5 * (PLOTTED_SITES + 1))
    places = table.body(2).AbsoluteName
    zero = formula_table(workings, [
        (Column(one.label), "0"), (Column(_("No effect")), f"(§-1)*(MIN({places})-0.5)")], 2)
    return Chart(
        one.label, table, Axis(_("With its 95% limits"), PERCENT, low=-1, high=1, step=0.5),
        Axis("", high=0, hidden=True),
        [Series(1, GREY, "DASH", table=zero), Series(2, BLUE),
         Series(3, BLUE, "NONE", True), Series(4, line="NONE", points=True, size=300),
         Series(5, line="NONE", named=True)], names_column=1)
