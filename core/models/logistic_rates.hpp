#pragma once

#include <algorithm>
#include "models/checks.hpp"
#include "sitcalc/logistic.hpp"

namespace sitcalc {

/// The model's rates per insect, which depend only on the heads present.
class LogisticRates {
 public:
  explicit LogisticRates(const LogisticPest& pest) : pest_(pest) {
    require_not_negative("birth", pest.birth);
    require_not_negative("death", pest.death);
    require_not_negative("crowding", pest.crowding);
    require_not_negative("birth_crowding", pest.birth_crowding);
  }

  [[nodiscard]] double heads_per_sterile() const {
    return pest_.sexes == ReleasedSexes::both ? 2 : 1;
  }
  [[nodiscard]] double births(double heads) const {
    return std::max(0.0, pest_.birth - pest_.birth_crowding * heads / 2);
  }
  [[nodiscard]] double deaths(double heads) const { return pest_.death + pest_.crowding * heads; }

 private:
  LogisticPest pest_;
};

}  // namespace sitcalc
