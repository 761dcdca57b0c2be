#pragma once

#include <array>
#include <string_view>

namespace sitcalc {

/// T is the translocation and + its absence. M makes a male, and is linked to it.
enum class Karyotype { TM_Tm, TM_wm, wM_Tm, wM_wm, Tm_Tm, Tm_wm, wm_wm };

constexpr std::size_t karyotype_count = 7;
constexpr std::size_t male_karyotypes = 4;  ///< They come first.

constexpr std::array<std::string_view, karyotype_count> karyotype_names{
    "TM/Tm", "TM/+m", "+M/Tm", "+M/+m", "Tm/Tm", "Tm/+m", "+m/+m"};

/// A value for each karyotype.
using ByKaryotype = std::array<double, karyotype_count>;

/// How many of its two chromosomes are translocated.
int translocations(Karyotype karyotype);

struct Brood {
  /// Of the viable offspring. They add up to 1.
  ByKaryotype shares{};
  /// The share of eggs that are viable.
  double viable = 0;
};

Brood cross(Karyotype male, Karyotype female);

}  // namespace sitcalc
