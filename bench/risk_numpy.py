"""SIT_RISK's model with each step done for all runs at once, to measure SIT_RISK against."""

from typing import Any

import numpy

# Immigrants keep every run alive for the whole year, so that neither side can stop early.
PLAN = {
    "females": 1000, "preadult_days": 19, "preadult_survival": 0.3, "fertility": 2,
    "survival": 0.9, "premating_days": 6, "release": 9000, "interval": 7, "mated_immigrants": 5,
    "max_emergence": 300,
}


def risk(runs: int, days: int = 364) -> Any:
    """A row per day: the three quantiles of the females, their mean, and the share eliminated."""
    random = numpy.random.default_rng(1)
    survival, most = PLAN["survival"], PLAN["max_emergence"]
    delay, premating = int(PLAN["preadult_days"]), int(PLAN["premating_days"])
    births = PLAN["preadult_survival"] * PLAN["fertility"]

    def whole(insects: float) -> Any:
        return numpy.floor(insects + random.random(runs)).astype(numpy.int64)

    laid = births * PLAN["females"]
    emerging = laid / (1 + laid / most)
    females, males, sterile = whole(PLAN["females"]), whole(emerging / (1 - survival)), whole(0)
    recruits = numpy.array([whole(laid) for _ in range(delay)])
    virgins = numpy.array([whole(emerging * survival**age) for age in range(premating)])
    table = []
    for day in range(1, days + 1):
        oldest = recruits[day % delay]
        emerged = random.binomial(oldest, 1 / (1 + oldest / most))
        virgins = random.binomial(virgins, survival)
        mature = virgins[-1]
        virgins = numpy.vstack([emerged, virgins[:-1]])
        males = random.binomial(males, survival) + emerged
        sterile = random.binomial(sterile, survival)
        if (day - 1) % PLAN["interval"] == 0:
            sterile += int(PLAN["release"])
        mated = random.binomial(mature, males / numpy.maximum(males + sterile, 1))
        immigrants = random.poisson(PLAN["mated_immigrants"], runs)
        females = random.binomial(females, survival) + mated + immigrants
        recruits[day % delay] = random.poisson(births * females)
        left = females + virgins.sum(axis=0) + recruits.sum(axis=0)
        quantiles = numpy.percentile(females, [2.5, 50, 97.5])
        table.append([*quantiles, females.mean(), (left == 0).mean()])
    return numpy.array(table)
