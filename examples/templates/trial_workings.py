"""From a trial's protocol to the options of its functions."""

from dataclasses import dataclass

from .kit.formulas import first, iso_date, mentions, quoted, warn
from .kit.language import _
from .kit.page import Workings
from .trap_logs import has_rows, option

SITES = 200
Faults = list[tuple[str, str]]


@dataclass(frozen=True)
class Log:
    name: str  # with which its names in the workbook start

    @property
    def sheet(self) -> str:
        return _("Adults") if self is ADULTS else _("Ovitraps")

    @property
    def ready(self) -> str:
        return f'AND({self.name}_is_pasted;protocol_fault="")'

    def call(self, function: str, options: str) -> str:
        """Options have cells of their own, since SIT_WHY does not work through Calc's functions."""
        return f"{function}({self.name}_log;{options}_options)"

    def trouble(self) -> Faults:
        paste = _("Paste your trap log on the sheet {0}.").format(self.sheet)
        return [(f"NOT({self.name}_is_pasted)", quoted(paste)),
                ('protocol_fault<>""', "protocol_fault")]


ADULTS, EGGS = Log("adult"), Log("egg")


def add_options(sheet: Workings) -> None:
    in_arm = {"treated": f'(site_arms={quoted(_("treated"))})',
              "control": f'(site_arms={quoted(_("control"))})'}
    for arm, test in in_arm.items():
        sheet.array_step(f"{arm}_sites", f'TEXTJOIN("+";1;IF({test};TRIM(site_names);""))')
    armless = f'(site_names<>"")*({"+".join(in_arm.values())}=0)'
    sheet.step("protocol_fault", first(
        (f"SUMPRODUCT({armless})>0", warn(_("A site on the sheet Start has no arm. Choose one."))),
        ('OR(treated_sites="";control_sites="")',
         quoted(_("On the sheet Start, list the treated sites and the control sites."))),
        ("OR(ISTEXT(release_start);ISTEXT(judged_from);ISTEXT(judged_to))",
         warn(_("A date on the sheet Start is text. Type it again.")))))

    def day(name: str, cell: str) -> str:
        return option(name, cell, iso_date(f"N({cell})"))

    sheet.step("arms_text", '"; treated="&treated_sites&"; control="&control_sites')
    sheet.step("dates_text", "&".join([
        day("first_release", "release_start"), day("judge_from", "judged_from"),
        day("judge_to", "judged_to"), 'IF(use_baseline="no";"; baseline=no";"")']))
    sheet.step("first_judged", 'IF(COUNT(release_start;judged_from);'
                               'MAX(N(release_start)+1;N(judged_from));"")')
    adults = "&".join([option("species", "species_name"), option("sex", "sex_counted")])
    for log, counted in (ADULTS, adults), (EGGS, '""'):
        name = log.name
        sheet.step(f"{name}_is_pasted", has_rows(f"{name}_log"))
        sheet.step(f"{name}_settings", f'"unanswered=strict; by="&IF(group_by="";"area";group_by)&'
                                       f'"; "&{name}_options&{counted}')
        for use, more in (("effect", "arms_text&dates_text"),
                          ("weeks", 'arms_text&"; weeks_listed=newest_first"'),
                          ("audit", '"; order=gravity"'),
                          ("baseline", day("first_release", "release_start"))):
            sheet.step(f"{name}_{use}_options", f"{name}_settings&{more}")
    hatch = option("wild_column", "tested_heading") + "&" + option("hatched_column",
                                                                   "hatched_heading")
    sheet.step("hatch_effect_options", f'egg_effect_options&{hatch}&"; outcome=hatch"')
    sheet.step("hatch_weeks_options", f'egg_weeks_options&{hatch}&"; outcome=hatch"')
    # The ratio is that of the weeks that have a hatch.
    hatch_end = f'IF({mentions("egg_settings", "period=month")};EOMONTH(hatch_to;0);hatch_to+6)'
    sheet.step("ratio_from", 'IF(hatch_from;MAX(N(first_judged);hatch_from);first_judged)')
    sheet.step("ratio_to", f'IF(hatch_to;MIN(IF(N(judged_to);judged_to;1E6);{hatch_end});'
                           'IF(N(judged_to);judged_to;""))')
    sheet.step("ratio_options",
               'SUBSTITUTE(adult_settings;"period=month";"")&arms_text&"; period=all"&'
               f'{day("from", "ratio_from")}&{day("to", "ratio_to")}')
    for sex in "males", "females":
        sheet.step(f"{sex}_options",
                   f'SUBSTITUTE(ratio_options;"; sex="&sex_counted;"")&"; sex={sex}"')
