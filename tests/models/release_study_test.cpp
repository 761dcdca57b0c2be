#include "sitcalc/release_study.hpp"

#include <cmath>
#include <numbers>

#include "models/chance.hpp"
#include "support/matchers.hpp"

// All the studies are invented. Those that are simulated print the figures of the manual.
namespace sitcalc::testing {
namespace {

/// Insects that walk and die one by one, and are caught within 10 m of a trap.
struct InventedStudy {
  double survival = 0.8;
  double diffusion = 2000;
  double half_width = 300;
  int days = 12;
  int interval = 1;
  double drift = 0;
  /// Deviations of the logarithms of each trap's and each day's efficiency.
  double unevenness = 0;

  static constexpr double wild_per_hectare = 400;

  [[nodiscard]] ReleaseStudy fit(std::size_t seed) const {
    Chance chance(24, seed);
    const auto uneven = [&] {
      return std::exp(unevenness * chance.normal() - unevenness * unevenness / 2);
    };
    std::vector<StudyReading> traps;
    std::vector<double> goodness;
    for (std::size_t i = 0; i < 36; ++i) {
      traps.push_back(
          {i,
           {half_width * (2 * chance.uniform() - 1), half_width * (2 * chance.uniform() - 1)},
           {},
           1.0 * interval,
           {0.0},
           0.0});
      goodness.push_back(0.15 * uneven());
    }
    std::vector<Place> insects(8000);
    const std::vector releases{StudyRelease{0, {}, {}, 8000}};
    std::vector<StudyReading> readings;
    for (int day = 1; day <= days; ++day) {
      const double weather = uneven();
      std::erase_if(insects, [&](Place& one) {
        one = {one.x + drift + std::sqrt(2 * diffusion) * chance.normal(),
               one.y + std::sqrt(2 * diffusion) * chance.normal()};
        if (chance.uniform() > survival) return true;
        for (StudyReading& trap : traps) {
          const Place apart{one.x - trap.place.x, one.y - trap.place.y};
          if (apart.x * apart.x + apart.y * apart.y > 100 ||
              chance.uniform() > goodness[trap.trap] * weather)
            continue;
          ++*trap.marked[0];
          return true;
        }
        return false;
      });
      for (StudyReading& trap : traps) {
        *trap.wild += chance.arrive(wild_per_hectare / 100 * std::numbers::pi *
                                    goodness[trap.trap] * weather);
        if (day % interval != 0) continue;
        trap.date = std::chrono::sys_days(std::chrono::days(day));
        readings.push_back(trap);
        trap.marked[0] = trap.wild = 0;
      }
    }
    return release_study(releases, readings);
  }
};

TEST(ReleaseStudy, TheLimitsHoldTheTruth) {
  constexpr std::size_t studies = 100;
  for (const InventedStudy& study :
       {InventedStudy{}, InventedStudy{.unevenness = 0.5}, InventedStudy{.interval = 3}}) {
    std::array<double, 4> held{};
    for (std::size_t seed = 0; seed < studies; ++seed) {
      const ReleaseStudy found = study.fit(seed);
      const auto holds = [](const StudyFigure& one, double truth) {
        return one.low <= truth && truth <= one.high.value_or(truth) ? 1 : 0;
      };
      held[0] += holds(found.daily_survival, study.survival);
      held[1] += holds(found.diffusion, study.diffusion);
      held[2] += holds(found.wild_per_hectare, InventedStudy::wild_per_hectare);
      held[3] += found.drift ? 0 : 1;
    }
    for (const double one : held) {
      std::cout << one / studies << ' ';
      EXPECT_GE(one / studies, 0.9);
    }
    std::cout << '\n';
  }
}

TEST(ReleaseStudy, SaysWhatWentWrong) {
  const ReleaseStudy sound = InventedStudy{}.fit(1);
  EXPECT_FALSE(sound.too_near || sound.too_short || sound.drift);
  EXPECT_TRUE(InventedStudy{.half_width = 80}.fit(1).too_near);
  EXPECT_TRUE((InventedStudy{.survival = 0.95, .days = 4}.fit(1).too_short));
  const ReleaseStudy blown = InventedStudy{.drift = 40}.fit(1);
  EXPECT_NEAR(blown.drift.value_or(Place()).x, 40, 12);
  EXPECT_LT(blown.daily_survival.low.value_or(1), 0.8);
  EXPECT_GT(blown.daily_survival.high.value_or(0), 0.8);
}

/// What the model expects of 100,000 insects, with s = 0.8, D = 2500 and a = 100π m².
std::string expected_catch(double distance, int day) {
  return std::to_string(day < 1 ? 0
                                : std::lround(1000 * std::pow(0.8, day) / day *
                                              std::exp(-distance * distance / 1e4 / day)));
}

/// Pink is released on day 0 and Blue on day 2, both at 0, 0. `row` gets a reading's start, and its
/// two catches.
std::string study_log(const std::string& headings,
                      const std::function<std::string(const std::string&, const std::string&,
                                                      const std::string&)>& row) {
  std::string log = "Trap|Date|Days|" + headings;
  for (int day = 1; day <= 6; ++day) {
    for (int trap = 1; trap <= 4; ++trap) {
      const std::string start = std::string("\nT")
                                    .append(std::to_string(trap))
                                    .append("|")
                                    .append(std::to_string(46100 + day))
                                    .append("|1|");
      log += row(start, expected_catch(50 * trap, day), expected_catch(50 * trap, day - 2));
    }
  }
  return log;
}

struct StudySheet : Sheet {
  template <class Row>
  StudySheet(const std::string& headings, const Row& row) : Sheet(study_log(headings, row)) {
    add("T", grid_of("Trap|UTM X|Y (UTM)\nT1|50|0\nT2|0|100\nT3|-150|0\nT4|0|-200"));
    add("G", grid_of("Trap|Longitude|Latitude\nT1|10.000899|60\nT2|10|60.000899\nT3|9.997302|"
                     "60\nT4|10|59.998201"));
    add("R",
        grid_of(
            "Colour|Date|Easting|Northing|Released\nPink|46100|0|0|100000\nBlue|46102|0|0|100000"));
    add("Q", grid_of("Marca|Fecha|Longitud|Latitud|Liberados\nPink|46100|10|60|100000\nBlue|46102|"
                     "10|60|100000"));
  }
};

void expect_the_model(const Sheet& sheet, const std::string& options = "",
                      const std::string& records = "T.A1:C9;R.A1:E9") {
  const Grid table = sheet.table("=MRR_STUDY(A:H;\"" + options + "\";" + records + ')');
  EXPECT_NEAR(*table.at(1, 1).number(), 0.8, 0.002);
  EXPECT_NEAR(*table.at(3, 1).number(), 2500, 20);
  // 10 wild insects a trap-day, over 100π m².
  EXPECT_NEAR(*table.at(7, 1).number(), 1000 / std::numbers::pi, 3);
}

TEST(MrrStudy, EveryLayoutGivesTheModelBack) {
  using Text = const std::string&;
  const StudySheet by_column("Pink|Blue|Wild", [](Text start, Text pink, Text blue) {
    return start + pink + '|' + blue + "|10";
  });
  expect_the_model(by_column);
  expect_the_model(by_column, "mark=blue");
  expect_the_model(by_column, "", "G.A1:C9;Q.A1:E9");
  expect_the_model(StudySheet(
      "Pink males|Blue males|Pink females|Wild males|Wild females",
      [](Text start, Text pink, Text blue) { return start + pink + '|' + blue + "|1|10|77"; }));
  expect_the_model(StudySheet("Wild|Sterile", [](Text start, Text pink, Text blue) {
    return start + "10|" + std::to_string(std::stoi(pink) + std::stoi(blue));
  }));
  const auto by_mark = [](const char* unmarked) {
    return StudySheet("Mark|Males|Females", [=](Text start, Text pink, Text blue) {
      return start + "pink|" + pink + "|0" + (blue == "0" ? "" : start + "Blue|" + blue + "|0") +
             start + unmarked + "|10|55";
    });
  };
  for (const char* unmarked : {"Wild", "", "none", "sin marca"})
    expect_the_model(by_mark(unmarked));
  const StudySheet with_species("Species|Colour|Sex|Count", [](Text start, Text pink, Text blue) {
    return start + "Aedes aegypti|Pink|M|" + pink + start + "Aedes aegypti|Blue|M|" + blue + start +
           "Aedes aegypti||M|10" + start + "Aedes aegypti||F|30" + start + "Culex pipiens||M|99";
  });
  expect_the_model(with_species, "species=Aedes aegypti");
  EXPECT_THAT(with_species.shown("=MRR_STUDY(A:H;\"\";T.A1:C9;R.A1:E9)"),
              fails_with("#VALUE!", "several species"));
}

TEST(MrrStudy, ALogOfOnlyCatchesIsAskedAboutAndFilledIn) {
  using Text = const std::string&;
  const auto few = [](Text pink) { return std::to_string(std::stoi(pink) / 100); };
  const StudySheet full("Pink", [&](Text start, Text pink, Text) { return start + few(pink); });
  const StudySheet sparse("Pink", [&](Text start, Text pink, Text) {
    return few(pink) == "0" ? "" : start + few(pink);
  });
  const auto survival = [](const Sheet& sheet, Text options) {
    return sheet.shown("=SIT_PICK(MRR_STUDY(A:H;\"" + options +
                       "\";T.A1:C9;R.A1:E9);\"estimate\")");
  };
  EXPECT_THAT(survival(full, ""), fails_with("#VALUE!", "no counts of the mark Blue"));
  EXPECT_THAT(survival(sparse, "mark=Pink; to=46103"), fails_with("#VALUE!", "unlisted=zero"));
  EXPECT_NEAR(std::stod(survival(sparse, "mark=Pink; to=46103; unlisted=zero")),
              std::stod(survival(full, "mark=Pink; to=46103")), 1e-6);
  const StudySheet unnamed("Catch", [](Text start, Text pink, Text) { return start + pink; });
  EXPECT_NEAR(std::stod(survival(unnamed, "mark=Pink")), 0.8, 0.002);
}

TEST(MrrStudy, OnlyTheInsectsThatCanBeRecapturedCountAsReleased) {
  using Text = const std::string&;
  StudySheet sheet("Pink males|Blue males|Wild males", [](Text start, Text pink, Text blue) {
    return start + pink + '|' + blue + "|10";
  });
  const std::string both =
      "Colour|Date|Easting|Northing|Released|Sex\nPink|46100|0|0|100000|M\nBlue|46102|0|0|100000|M";
  sheet.add("U", grid_of(both + "\nPink|46100|0|0|90000|F"));
  expect_the_model(sheet, "", "T.A1:C9;U.A1:F9");
  const auto basis = [&](Text name, Text releases) {
    sheet.add(name, grid_of(releases));
    return sheet.shown("=SIT_PICK(MRR_STUDY(A:H;\"\";T.A1:C9;" + name + ".A1:F9);\"basis\")");
  };
  using ::testing::HasSubstr;
  EXPECT_THAT(basis("V", both + "\nPink|46100|0|0|100000|M"),
              HasSubstr("doubt: the release in row 4 is the same"));
  EXPECT_THAT(basis("W", both + "\nPink|45735|0|0|100000|M"), HasSubstr("row 4 is months before"));
  EXPECT_THAT(basis("X", "Colour|Date|Easting|Northing|Released\nPink|46100|0|0|100000"),
              HasSubstr("left out: counts with no release: Blue males"));
  EXPECT_THAT(basis("Y",
                    "Colour|Date|Easting|Northing|Released|Species\nPink|46100|0|0|100000|Aedes "
                    "aegypti\nPink|46100|0|0|100000|Aedes albopictus"),
              fails_with("#VALUE!", "several species"));
  sheet.add("K", grid_of("Trap|Easting|Northing\nT1|0.05|0\nT2|0|0.1\nT3|-0.15|0\nT4|0|-0.2"));
  EXPECT_THAT(sheet.shown("=MRR_STUDY(A:H;\"\";K.A1:C9;R.A1:E9)"),
              fails_with("#VALUE!", "within 5 m"));
}

TEST(MrrStudy, RecordsThatDoNotFitAreRefused) {
  using Text = const std::string&;
  StudySheet sheet("Colour|Males", [](Text start, Text pink, Text blue) {
    return start + "Pink|" + pink + start + "Blue|" + blue;
  });
  const auto with = [&](const char* name, const char* releases) {
    sheet.add(name,
              grid_of(std::string("Colour|Date|Easting|Northing|Released\nPink|46100|0|0|100000") +
                      releases));
    return sheet.shown(std::string("=MRR_STUDY(A:H;\"\";T.A1:C9;") + name + ".A1:E9)");
  };
  EXPECT_THAT(with("Ra", ""), fails_with("#VALUE!", "\"Blue\", which is not in the release log"));
  EXPECT_THAT(with("Rb", "\nBlue|46105|0|0|100000"), fails_with("#NUM!", "before their release"));
  EXPECT_THAT(with("Rc", "\nBlue|46102|||100000"), fails_with("#VALUE!", "row 3 has no place"));
  EXPECT_THAT(with("Rd", "\nBlue|46102|500000|0|100000"), fails_with("#VALUE!", "100 km"));
  EXPECT_THAT(with("Re", "\nPink|46101|0|0|9\nBlue|46102|0|0|many"),
              fails_with("#VALUE!", "row 4"));
  EXPECT_THAT(sheet.shown("=MRR_STUDY(A:H;\"to=46101\";T.A1:C9;R.A1:E9)"),
              fails_with("#NUM!", "at least 3 times"));
  EXPECT_THAT(sheet.shown("=SIT_PICK(MRR_STUDY(A:H;\"\";T.A1:C4;R.A1:E9);\"basis\")"),
              ::testing::HasSubstr("traps with no place: T4"));
}

TEST(MrrSurvival, HasTheLimitsOfItsLine) {
  // ln(n + 1) is 3, 1, 2 and 0 times ln 2: a slope of −0.8 with a standard error of √0.18, on 2
  // degrees of freedom.
  EXPECT_NEAR(number(R"(=SIT_PICK(MRR_SURVIVAL({1;2;3;4};{7;1;3;0});"low"))"),
              std::pow(2, -0.8 - 4.302653 * std::sqrt(0.18)), 1e-6);
  EXPECT_THAT(shown(R"(=SIT_PICK(MRR_SURVIVAL({1;2};{7;1});"low"))"), fails_with("#N/A"));
}

}  // namespace
}  // namespace sitcalc::testing
