#include "sitcalc/karyotypes.hpp"

#include <algorithm>
#include "sitcalc/error.hpp"

namespace sitcalc {
namespace {

std::string_view name_of(Karyotype karyotype) {
  return karyotype_names.at(static_cast<std::size_t>(karyotype));
}

bool is_male(Karyotype karyotype) { return static_cast<std::size_t>(karyotype) < male_karyotypes; }

/// Whether its first chromosome, which is a male's M, or its second is translocated.
bool carries(Karyotype karyotype, bool first) { return name_of(karyotype)[first ? 0 : 3] == 'T'; }

Karyotype offspring(bool son, bool from_father, bool from_mother) {
  const int place = son ? (from_father ? 0 : 2) + (from_mother ? 0 : 1)
                        : 6 - (from_father ? 1 : 0) - (from_mother ? 1 : 0);
  return static_cast<Karyotype>(place);
}

}  // namespace

int translocations(Karyotype karyotype) {
  return static_cast<int>(std::ranges::count(name_of(karyotype), 'T'));
}

Brood cross(Karyotype male, Karyotype female) {
  if (!is_male(male) || is_male(female)) {
    throw InputError(
        "male is {0} and female is {1}, but only a male has a capital M. Check their order.",
        name_of(male), name_of(female));
  }
  const int heterozygotes =
      (translocations(male) == 1 ? 1 : 0) + (translocations(female) == 1 ? 1 : 0);
  Brood brood;
  brood.viable = std::array{1.0, 0.5, 0.375}.at(static_cast<std::size_t>(heterozygotes));
  for (const bool son : {true, false}) {
    for (const bool first : {true, false}) {
      const Karyotype child = offspring(son, carries(male, son), carries(female, first));
      // Two heterozygotes' unbalanced gametes can complete each other, as more heterozygotes.
      const double when_both = translocations(child) == 1 ? 1.0 / 3 : 1.0 / 6;
      brood.shares.at(static_cast<std::size_t>(child)) += heterozygotes == 2 ? when_both : 0.25;
    }
  }
  return brood;
}

}  // namespace sitcalc
