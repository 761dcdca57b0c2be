"""Knipling's comparisons, the density-dependent model, and replacement by a translocation."""

from .kit.book import Book
from .kit.charts import AMBER, BLUE, Axis, Chart, Series, draw
from .kit.formulas import first, fixed, percent, pick, quoted, say
from .kit.page import Page, Workings
from .kit.rules import AMOUNT, LARGE_AMOUNT, SHARE, choice, whole
from .kit.styles import GENERAL, GREY, PERCENT, TENTHS, THOUSANDTHS, WHOLE
from .kit.tables import Column, TableSheet

GENERATIONS, STEPS, LONGEST = 10, 36, 730


def build(book: Book) -> None:
    book.entitle("Classic models")
    _knipling(book)
    _trapping(book)
    _crowding(book)
    _translocation(book)


def _knipling(book: Book) -> None:
    page = Page(
        book, "Knipling", "Knipling: kill, sterilise or release?",
        "These are teaching models, one to a sheet. Change the sample figures, which describe no "
        "real programme, and watch the charts. For a real campaign use the release plan template.",
        widths=[1.3] + [2.9] * 4 + [1.0] + [1.6] * 5,
    )
    page.key()
    page.band("The pest and the control")
    page.ask("first_wild", "Wild insects", 1000000, LARGE_AMOUNT, "Of one sex")
    page.ask("wild_growth", "Growth without control", 5, AMOUNT, "Times per generation")
    page.ask("treated_share", "Share treated", 0.9, SHARE,
             "Killed, sterilised, or sterile at the first release")
    page.ask("generation_count", "Generations", 4, whole(1, GENERATIONS), "To follow")
    page.band("Wild insects of one sex")
    columns = [Column("Gen."), Column("No control", WHOLE), Column("Killed", WHOLE),
               Column("Sterilised", WHOLE), Column("Sterile release", WHOLE)]
    call = "SIT_COMPARE_CONTROL(first_wild;wild_growth;treated_share;generation_count)"
    table = page.table("control_rows", call, columns, GENERATIONS + 1)
    ends = (fixed(pick("control_rows", column, "generation_count+1"))
            for column in ("killed", "sterilised", "released"))
    page.conclude(say(
        "After {0} generations, killing leaves {1}, sterilising {2} and a constant release {3}. A "
        "release grows stronger as the pest declines, while killing does not.",
        "generation_count", *ends))
    draw(page, Chart("Four ways to treat a pest", table, Axis("Generation", step=1),
                     Axis("Wild insects (log scale)", logarithmic=True, low=1),
                     [Series(1, GREY), Series(2, AMBER), Series(3, BLUE), Series(4)]))


def _trapping(book: Book) -> None:
    page = Page(book, "Trap and sterilise", "Knipling: remove the males, or return them sterile?",
                "For long-lived animals that pair once a season. Each pair raises two young, and "
                "half of the adults live to breed again. Trapping is repeated in each generation.")
    page.band("The population and the trapping")
    page.ask("first_animals", "Animals", 1000, LARGE_AMOUNT, "Of both sexes")
    page.ask("trapped_share", "Share trapped", 0.5, SHARE, "Of each sex")
    page.ask("season_count", "Generations", 6, whole(1, GENERATIONS), "To follow")
    page.band("Animals before each trapping")
    columns = [Column("Gen."), Column("No control", WHOLE), Column("All removed", WHOLE),
               Column("Males returned", WHOLE), Column("Of those, females", WHOLE),
               Column("Of those, sterile", WHOLE)]
    call = "SIT_TRAP_STERILISE(first_animals;trapped_share;season_count)"
    table = page.table("trapping_rows", call, columns, GENERATIONS + 1)
    ends = (fixed(pick("trapping_rows", column, "season_count+1"))
            for column in ("removed", "sterilised", "females"))
    page.conclude(say(
        "After {0} generations, removal leaves {1} animals. Returning the males sterile leaves "
        "{2} (females: {3}).", "season_count", *ends), 2)
    draw(page, Chart("Removing against sterilising", table, Axis("Generation", step=1),
                     Axis("Animals"), [Series(2, AMBER, points=True), Series(3, points=True)]))


def _crowding(book: Book) -> None:
    page = Page(book, "Crowding", "Barclay and Mackauer: a pest limited by crowding",
                "Rates are instantaneous, and all in one unit of time.")
    page.band("The pest and the release")
    page.ask("birth_rate", "Birth rate", 10, AMOUNT, "Per unit of time, while the pest is scarce")
    page.ask("death_rate", "Death rate", 1, AMOUNT, "Per unit of time, while the pest is scarce")
    page.ask("crowding_rate", "Crowding", 0.001, AMOUNT, "What each insect adds to the death rate")
    page.ask("released_sexes", "Sexes released", "both", choice("both", "males", "females"), "")
    page.ask("release_rate", "Release", 7000, LARGE_AMOUNT,
             "Of each released sex, per unit of time")
    page.ask("first_females", "Wild females at the start", 4500, LARGE_AMOUNT, "Insects")
    page.ask("time_span", "Time to follow", 9, AMOUNT, "Units of time")
    rates = "birth_rate;death_rate;crowding_rate"
    columns = [Column("Time", "0.00"), Column("Wild females", WHOLE),
               Column("Sterile, of each released sex", WHOLE)]
    table = TableSheet(book, "Crowding course", "The course under releases", columns).fill(
        "crowding_rows",
        f"SIT_LOGISTIC_PROJECT({rates};release_rate;first_females;time_span;{STEPS};"
        "released_sexes)",
        STEPS + 1, STEPS + 1, quoted("Near the breakpoint the pest lingers before it falls."))
    page.band("Results")
    page.watch(*table.faults())
    page.show("break_point", "Breakpoint",
              pick(f"SIT_LOGISTIC_RELEASE({rates};released_sexes)", "release"), WHOLE,
              "The release above which the pest collapses")
    page.show("last_females", "Wild females at the end", pick("crowding_rows", "wild", STEPS + 1))
    facts = fixed("release_rate"), fixed("break_point")
    page.conclude(first(
        ("release_rate>break_point",
         say("A release of {0} is above the breakpoint of {1}, so the pest dies out.", *facts)),
        otherwise=say("A release of {0} is below the breakpoint of {1}. The pest settles at a "
                      "lower level, unless it starts out scarce enough to be overcome.", *facts)))
    draw(page, Chart("Wild and sterile insects", table, Axis("Time", GENERAL, low=0),
                     Axis("Insects", low=0), [Series(1), Series(2, BLUE)]))


def _translocation(book: Book) -> None:
    page = Page(book, "Translocation", "Replacing a vector with a translocation strain",
                "Aedes aegypti in a village like those near Mombasa. Hybrids of the two strains "
                "are partly sterile, so the commoner strain drives out the rarer.")
    page.band("The releases and the village")
    page.ask("released_males", "Males", 305, AMOUNT, "Per release")
    page.ask("released_females", "Mated females", 305, AMOUNT, "Per release")
    page.ask("release_gap", "Time between releases", 1, whole(1), "Days")
    page.ask("stop_day", "First day with no release", 60, whole(1), "Blank: they never stop", True)
    page.ask("wild_arrivals", "Mated wild females moving in", 0, AMOUNT, "Per day")
    page.ask("water_pots", "Water pots", 45, whole(1), "In which larvae grow")
    page.ask("followed_days", "Time to follow", 364, whole(1, LONGEST), "Days")
    columns = [Column("Day"), Column("In males", THOUSANDTHS), Column("In females", THOUSANDTHS),
               Column("In both", THOUSANDTHS), Column("Males", WHOLE),
               Column("Mated females", WHOLE), Column("Larvae per pot", TENTHS)]
    course = TableSheet(book, "Translocation course", "The replacement, day by day", columns)
    Workings(book).options("village_options", {
        "males": "released_males", "mated_females": "released_females", "interval": "release_gap",
        "stop": "stop_day", "immigrant_females": "wild_arrivals", "pots": "water_pots",
        "days": "followed_days",
    })
    table = course.fill("village_rows", "TRANSLOCATION_SIMULATE(village_options)", LONGEST + 1, 38,
                        quoted("The translocation's frequency, and the mosquitoes in the village."))
    page.band("Results")
    page.watch(*table.faults())
    page.show("last_frequency", "Frequency at the end",
              pick("village_rows", "trt", "followed_days+1"), "0.0%", "Of the translocation")
    fixation = "TRANSLOCATION_FIXATION_DAY(village_options)"
    page.show("fixation_day", "Day of replacement", f'IFNA({fixation};"not reached")', WHOLE,
              "When the frequency reaches 99.95%")
    page.conclude(first(
        (f"ISNA({fixation})", say("The wild type is not replaced: after {0} days the "
                                  "translocation's frequency is {1}.",
                                  "followed_days", percent("last_frequency", 1))),
        otherwise=say("The translocation has replaced the wild type by day {0}.", fixation)), 2)
    day = Axis("Day", low=0)
    draw(
        page,
        Chart("The translocation", table, day, Axis("Frequency", PERCENT, low=0, high=1),
              [Series(3)]),
        Chart("Biting females", table, day, Axis("Mated females", low=0), [Series(5, BLUE)]),
    )
