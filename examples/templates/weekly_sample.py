"""An invented season of trap catches, with a few of the usual slips."""

import random
from datetime import date, timedelta

from .kit.language import _
from .kit.rules import Value

WEEKS, TRAPS = 12, 5
FIRST_VISIT = date(2026, 3, 3)


def areas() -> list[tuple[str, float, float, int]]:
    """Name, wild and sterile flies per trap in the first week, and flies released per hectare."""
    return [
        (_("Coast"), 2.5, 150, 2000),
        (_("Hills"), 1.2, 110, 1500),
        (_("Town"), 14.0, 170, 3000),
        (_("Valley"), 4.0, 90, 2000),
    ]


def records() -> tuple[list[list[Value]], list[list[Value]]]:
    """The field's log, and the laboratory's copy of it."""
    luck = random.Random(2026)
    log: list[list[Value]] = []
    for week in range(WEEKS):
        day = FIRST_VISIT + timedelta(weeks=week)
        for index, (area, wild, sterile, _density) in enumerate(areas()):
            for trap in range(1, TRAPS + 1):
                wild_flies = int(wild * 0.83**week * (0.3 + 1.4 * luck.random()) + luck.random())
                sterile_flies = int(sterile * (0.6 + 0.8 * luck.random()))
                name = f"{'ABCD'[index]}-{trap:02}"
                log.append([area, name, day, 7, wild_flies, sterile_flies, None])
    log[86][4:] = [None, None, _("lost")]
    log[-7][5] = 164
    copy = [row.copy() for row in log]
    copy[-7][5] = 146
    log[151][5] = "1O5"
    copy[151][5] = 105
    return log, copy
