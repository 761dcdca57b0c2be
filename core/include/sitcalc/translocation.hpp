#pragma once

#include <limits>
#include <optional>
#include <vector>

namespace sitcalc {

/// The printed table of offspring gives heterozygous females two broods, and the paper's results
/// follow from that.
enum class Inheritance { mendelian, published };

/// Releases of translocation homozygotes into a village's Aedes aegypti. Rates are daily.
struct Replacement {
  // In each release.
  double males = 0;
  double mated_females = 0;
  double virgin_females = 0;
  double male_pupae = 0;
  double female_pupae = 0;

  double interval = 1;
  double stop = std::numeric_limits<double>::infinity();  ///< The first day with no release.
  double days = 364;
  double immigrant_males = 0;
  double immigrant_females = 0;  ///< Mated.

  double pots = 45;
  double eggs = 3;
  double survival = 0.75;
  /// Of every adult that carries the translocation. By default the others'.
  std::optional<double> carrier_survival = std::nullopt;
  double emergence = 0.9;

  // Mating success, where every other pairing's is 1.
  double released_male_for_wild = 1;
  double wild_male_for_released = 1;
  double wild_male_for_hybrid = 1;

  Inheritance inheritance = Inheritance::mendelian;
};

/// The adults that have had a chance to mate, and the translocation's frequency among them.
struct VillageDay {
  std::optional<double> in_males;
  std::optional<double> in_females;
  std::optional<double> in_both;
  double males = 0;
  double females = 0;
  double larvae_per_pot = 0;
  double homozygotes = 0;  ///< Adults with two translocated chromosomes.
};

/// From day 0, at the wild steady state.
std::vector<VillageDay> simulate_replacement(const Replacement& plan);

/// The first day with a frequency of 0.9995 or more. Throws NotFound if there is none within
/// `days`.
double fixation_day(const Replacement& plan);

/// The earliest `stop`, up to 365, after which the translocation goes on to fixation within `days`.
double critical_day(const Replacement& plan);

}  // namespace sitcalc
