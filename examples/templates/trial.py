"""A treated area against a control area, from logs of adults and of ovitraps."""

from . import trial_sample, trial_workings
from .kit.book import Book
from .kit.charts import AMBER, BLUE, Axis, Chart, Series, draw, limit
from .kit.formulas import first, iso_date, percent, quoted, say, warn
from .kit.language import _
from .kit.page import Page
from .kit.rules import AMOUNT, ANYTHING, COUNT, DAY, choice
from .kit.sheet import align
from .kit.styles import DATE, GENERAL, GREEN, HUNDREDTHS, PERCENT, TENTHS
from .kit.tables import Column, Field, Table, TableSheet, formula_table
from .trap_logs import add_record, audit_sheet, wrap
from .trial_workings import ADULTS, ARMS, EGGS, TEXT_DATE, WEEKS, Faults, Log

Formulas = list[tuple[Column, str]]


def build(book: Book) -> None:
    book.entitle(_("Trial against a control area"))
    _start(book)
    report = Page(book, _("Report"), _("The treated area against its control"))
    common = [Field(_("Area"), ANYTHING), Field(_("Trap"), ANYTHING), Field(_("Date"), DAY),
              Field(_("Days"), AMOUNT)]
    adults = [_("Wild females"), _("Wild males"), _("Sterile males")]
    eggs = [_("Eggs"), _("Hatched eggs")]
    for log, headings, sample in zip((ADULTS, EGGS), (adults, eggs), trial_sample.records()):
        fields = common + [Field(one, COUNT) for one in headings]
        add_record(book, log.sheet, f"{log.name}_log", fields, sample)
    weekly = {
        "adults": (ADULTS, _("Adults by week"), _("Adults, week by week"), _adult_columns()),
        "eggs": (EGGS, _("Eggs by week"), _("Ovitrap indices, week by week"), _egg_columns()),
        "sterility": (EGGS, _("Sterility by week"), _("Induced sterility, week by week"),
                      _sterility_columns()),
    }
    sheets = {key: TableSheet(book, name, title, [column for column, formula in columns])
              for key, (log, name, title, columns) in weekly.items()}
    _audit(book, ADULTS, _("Audit of adults"))
    _audit(book, EGGS, _("Audit of ovitraps"))
    faults = trial_workings.build(book)
    tables = {key: _fill(sheets[key], log, columns, faults[log])
              for key, (log, name, title, columns) in weekly.items()}
    _report(report, faults, tables)
    for one in book.document.Sheets:
        if one.Name not in book.unguarded:
            book.mark_as_own(one)


def _start(book: Book) -> None:
    page = Page(
        book, _("Start"), _("Trial against a control area"),
        _("1. Clear the sheets Adults and Ovitraps, and paste your logs there with their own "
          "headings. Each must have both areas in it. Leave a sheet empty if you have no such "
          "log."),
        _("2. Name the two areas and the first release below."),
        _("3. Correct the faults on the two audit sheets, then print the sheet Report."),
        _("The sample is an invented trial against Aedes. For another insect, use the same "
          "sheets."),
    )
    page.key()
    page.credit()
    page.band(_("The trial"))
    treated, control = trial_sample.areas()
    page.ask("treated_area", _("Treated area"), treated, ANYTHING, _("As in the logs"), True)
    page.ask("control_area", _("Control area"), control, ANYTHING, _("As in the logs"), True)
    page.ask("release_start", _("First release"), trial_sample.FIRST_RELEASE, DAY,
             _("Blank: all the weeks are judged, with no baseline"), True)
    page.ask("use_baseline", _("Allow for the weeks before it"), "yes", choice("yes", "no"),
             _("no: the two areas are taken to be alike by nature"), True)
    page.ask("judged_from", _("Judge the trial from"), None, DAY,
             _("As your protocol says. Blank: the first release"), True)
    page.ask("own_ratio", _("Sterile males per wild male"), None, AMOUNT,
             _("For Fried's C. Blank: from the marked males in the log"), True)
    page.band(_("How the logs are read"))
    page.ask("group_by", _("The areas are under"), "area", ANYTHING,
             _("area, or a heading in both logs"), True)
    page.ask("species_name", _("Species"), None, ANYTHING,
             _("Needed if the adults have several"), True)
    page.ask("sex_counted", _("Adults to compare"), "females", choice("females", "males", "both"),
             _("Wild ones. Blank, if the log has no sexes"), True)
    page.ask("tested_heading", _("Eggs tested for hatch are under"), None, ANYTHING,
             _("A heading. Blank: all the eggs were tested"), True)
    page.ask("hatched_heading", _("Hatched eggs are under"), None, ANYTHING,
             _("A heading, if it is not found. It must be a count"), True)
    page.line(_("If a message asks for an option, such as exposure=1, type it here. Put a "
                "semicolon between options."), "Hint")
    for log in ADULTS, EGGS:
        page.put(0, page.row, _("Options for the sheet {0}").format(log.sheet), "Prose", 4)
        book.define(f"{log.name}_options", page.put(4, page.row, "", "Input", 7))
        page.row += 1


def _limits() -> list[Column]:
    return [Column(_("Lower limit"), PERCENT), Column(_("Upper limit"), PERCENT)]


def _week(log: Log) -> tuple[Column, str]:
    return Column(_("First day"), DATE, width=2.4), f'IFERROR(INDEX({log.name}_days;§);"")'


def _pair(log: Log, column: str, shown: str, treated: str, control: str) -> Formulas:
    """A column for each area, under these headings."""
    return [(Column(heading, shown), f'IF(A#="";"";{log.figure(column, arm, "A#")})')
            for arm, heading in zip(ARMS, (treated, control))]


def _from_table(call: str, columns: list[Column], when: str = "1") -> Formulas:
    """The first columns of a function's one row."""
    row = f'{{IFERROR(IF(AND(A#<>"";{when});INDEX({call};2;0);"");"")}}'
    return [(column, "" if place else row) for place, column in enumerate(columns)]


def _suppression(log: Log) -> Formulas:
    return _from_table(log.suppression(log.week_of("wild_ftd", "A#")),
                       [Column(_("Reduction"), PERCENT, f"{log.name}_reductions"), *_limits()],
                       "N(A#)>N(release_start)-7")


def _adult_columns() -> Formulas:
    ratio = ADULTS.figure("ratio", "treated", "A#", "male_weeks")
    return [_week(ADULTS),
            *_pair(ADULTS, "traps", GENERAL, _("Traps, treated"), _("Traps, control")),
            *_pair(ADULTS, "wild_ftd", HUNDREDTHS,
                   _("Per trap per day, treated"), _("Per trap per day, control")),
            *_suppression(ADULTS),
            (Column(_("Sterile per wild male"), TENTHS), f'IF(A#="";"";{ratio})')]


def _egg_columns() -> Formulas:
    return [_week(EGGS),
            *_pair(EGGS, "traps", GENERAL, _("Ovitraps, treated"), _("Ovitraps, control")),
            *_pair(EGGS, "wild_ftd", HUNDREDTHS,
                   _("Eggs per trap per day, treated"), _("Eggs per trap per day, control")),
            *_suppression(EGGS),
            *_pair(EGGS, "positive", PERCENT,
                   _("Positivity index, treated"), _("Positivity index, control")),
            *_pair(EGGS, "per_positive", TENTHS,
                   _("Egg density index, treated"), _("Egg density index, control"))]


def _sterility_columns() -> Formulas:
    ratio = f'IF(N(own_ratio)>0;IF(A#>N(release_start)-7;own_ratio;"");' \
            f'{ADULTS.figure("ratio", "treated", "A#", "male_weeks")})'
    call = EGGS.sterility(EGGS.week_of("wild", "A#"), EGGS.week_of("hatch", "A#"), "B#")
    return [_week(EGGS), (Column(_("Sterile per wild male"), TENTHS), f'IF(A#="";"";{ratio})'),
            *_from_table(call, [
                Column(_("Hatch, treated"), PERCENT), Column(_("Hatch, control"), PERCENT),
                Column(_("Induced sterility"), PERCENT, "weekly_sterility"), *_limits(),
                Column(_("Fried's C"), HUNDREDTHS, "weekly_fried_c")])]


def _trouble(log: Log, faults: Faults) -> Faults:
    """All that stands in the way of a log's results."""
    return [
        (f"{log.name}_cells=0",
         quoted(_("Paste your trap log on the sheet {0}.").format(log.sheet))),
        (f"NOT({log.ready})", quoted(_("Name the two areas on the sheet Start."))),
        ("UPPER(TRIM(treated_area))=UPPER(TRIM(control_area))",
         warn(_("The treated area and the control area are the same."))),
        (TEXT_DATE,
         warn(_("A date on the sheet Start is text. Type it again."))),
        *faults,
    ]


def _fill(sheet: TableSheet, log: Log, columns: Formulas, faults: Faults) -> Table:
    meaning = quoted(_("The limits are 95% ones, from the scatter among traps. A blank is a week "
                       "with too little to go by, or before the releases."))
    status = sheet.line("=" + first(*_trouble(log, faults), otherwise=meaning), "Meaning", 2)
    held = first((f'LEFT({status.AbsoluteName};1)<>"⚠"', columns[0][1]))
    sheet.row += 1
    table = formula_table(sheet, [(columns[0][0], held), *columns[1:]], WEEKS)
    sheet.print_first(table, 53, table.top - 1)
    return table


def _audit(book: Book, log: Log, name: str) -> None:
    sheet = audit_sheet(book, name, _("Faults on the sheet {0}").format(log.sheet))
    call = f"FTD_AUDIT({log.name}_log;{log.name}_audit_options)"
    table = sheet.fill(f"{log.name}_audit", call, 200, 18, quoted(
        _("Mend first the rows that are left out, since they change the figures.")), log.ready)
    wrap(table, 5, 900)


def _result(page: Page, name: str, label: str, call: str, columns: list[int]) -> None:
    """A figure of the whole trial, and its limits, as name, name_low and name_high."""
    page.put(0, page.row, label, "Prose", 5)
    for place, (suffix, column) in enumerate(zip(("", "_low", "_high"), columns)):
        cell = page.put(5 + 2 * place, page.row, "", "Figure", 2)
        cell.NumberFormat = page.book.format(PERCENT if len(columns) > 1 else HUNDREDTHS)
        page.book.define(name + suffix, cell)
        page.book.formulas.append((cell, [[f'=IFERROR(INDEX({call};2;{column});"")']]))
    page.row += 1


def _report(page: Page, faults: dict[Log, Faults], tables: dict[str, Table]) -> None:
    page.credit()
    start = "MIN(adult_days;egg_days)"
    scope = say(_("{0} against {1}, from the week of {2} to that of {3}."), "treated_area",
                "control_area", iso_date(f"{start}+7*ROUNDUP(MAX(0;first_judged-{start})/7)"),
                iso_date("MAX(adult_days;egg_days)"))
    basis = first(
        ("has_baseline", quoted(_("Reductions allow for how the areas differed before."))),
        otherwise=quoted(_("With no baseline, the areas are taken to be alike by nature.")))
    counted = first(("COUNT(adult_days)",
                     '" "&' + say(_("Adults: {0}."), "INDEX(adult_weeks;2;22)")))
    page.line(f'=IFERROR(IF(COUNT(adult_days;egg_days);{scope}&" "&{basis}&{counted};"");"")',
              tall=3)
    page.band(_("The whole trial"))
    for place, heading in enumerate((_("Estimate"), _("Lower 95% limit"), _("Upper 95% limit"))):
        align(page.put(5 + 2 * place, page.row, heading, "Column", 2), "RIGHT")
    page.row += 1
    _result(page, "adult_reduction", _("Reduction in wild adults"), "adult_trial", [1, 2, 3])
    _result(page, "egg_reduction", _("Reduction in eggs"), "egg_trial", [1, 2, 3])
    _result(page, "sterility", _("Induced sterility"), "sterility_trial", [3, 4, 5])
    _result(page, "trial_fried_c", _("Fried's competitiveness"), "sterility_trial", [6])
    page.row += 1
    for log, table, name, lower, unclear in (
        (ADULTS, "adult_trial", "adult_reduction", _("Wild adults were {0} fewer than expected."),
         _("No reduction in wild adults is shown.")),
        (EGGS, "egg_trial", "egg_reduction", _("Eggs were {0} fewer than expected."),
         _("No reduction in eggs is shown.")),
        (EGGS, "sterility_trial", "sterility", _("The hatch was {0} below the control's."),
         _("No induced sterility is shown.")),
    ):
        page.line("=" + _verdict(log, faults[log], table, name, lower, unclear), "Meaning", 2)
    page.line("=" + _cautions(), tall=3)
    weeks = Axis(_("First day of the week"), "D MMM", slanted=True)
    both = [Series(3, points=True, size=120), Series(4, AMBER, points=True, size=120)]
    share = Axis(_("With its 95% limits"), PERCENT, low=-1, high=1, step=0.5)

    def banded(column: int) -> list[Series]:
        return [Series(column, GREEN, points=True, size=120), limit(column + 1, BLUE),
                limit(column + 2, BLUE)]

    rate = Axis(_("Per trap per day"), GENERAL)
    for key, title, effect, effect_title, column in (
        ("adults", _("Wild adults"), "adults", _("Reduction in wild adults"), 5),
        ("eggs", _("Eggs"), "sterility", _("Induced sterility"), 4),
    ):
        draw(page, Chart(title, tables[key], weeks, rate, both, joined=True),
             Chart(effect_title, tables[effect], weeks, share, banded(column), joined=True),
             tall=15)


def _cautions() -> str:
    def of_both(count: str) -> list[str]:
        return [f"IFERROR({count.format(log.name)};0)" for log in (ADULTS, EGGS)]

    problems = 'INDEX({0}_audit;0;4)&""'
    cautions = [
        (of_both("SUMPRODUCT({0}_wild_ftd_areas=1)"),
         _("Weeks left out, since only one area was read: {0} of adults and {1} of ovitraps. "
           "Check the areas' names and the dates.")),
        (of_both(f'SUMPRODUCT(({problems}<>"")*({problems}<>"none")*({problems}<>"problem"))'),
         _("Findings on the audit sheets: {0} of adults and {1} of ovitraps.")),
    ]
    raised = "&".join(f'IF({"+".join(counts)}>0;{say(text, *counts)}&" ";"")'
                      for counts, text in cautions)
    scope = quoted(_("These limits are for these two areas. Only more pairs of areas show that "
                     "the releases are the cause."))
    return first((f'{raised}=""', scope), otherwise=warn("{0}", raised))


def _verdict(log: Log, faults: Faults, table: str, name: str, lower: str, unclear: str) -> str:
    limits = percent(f"MIN(0.99;{name}_low)"), percent(f"{name}_high")
    before = f"COUNT({log.name}_before)=0"
    fall = say(lower, percent(name)) + "&"
    return first(
        *_trouble(log, faults),
        (f"COUNT({log.name}_judged)=0",
         quoted(_("There is no week yet, of those to judge, in which both areas were read."))),
        *([("SUM(egg_tested)=0", quoted(
            _("No week has a count of hatched eggs in both areas. If the log has one, name its "
              "heading on the sheet Start."))),
           ("MAX(egg_hatch)>1", warn(_("More eggs hatched than were counted, in the week of {0}."),
                                     iso_date("overfull_week")))]
          if name == "sterility" else
          [(f"AND(has_baseline;{before})", warn(
              _("The log has no week before the first release. On the sheet Start, choose not to "
                "allow for those weeks.")))]),
        (f"ISERROR(INDEX({table};1;1))", warn(
            _("There is nothing to compare: one of the areas has no catch or no reading, before "
              "the releases or in the weeks to judge."))),
        (f"NOT(ISNUMBER({name}_low))",
         fall + quoted(" " + _("There is too little to give limits."))),
        (f"{name}_low>0", fall + say(" " + _("With 95% confidence it is {0} to {1}."), *limits)),
        (f"{name}_high<0", warn(
            _("The treated area did worse than its control: the figure is {0}, and with 95% "
              "confidence {1} to {2}."), percent(name), *limits)),
        otherwise=warn(
            unclear + " " + _("The estimate is {0}, but it could be anything from {1} to {2}."),
            percent(name), *limits),
    )
