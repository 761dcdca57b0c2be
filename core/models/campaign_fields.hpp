#pragma once

#include <array>
#include <string_view>
#include "sitcalc/campaign.hpp"

namespace sitcalc {

/// One of a campaign's plain numbers, under its option's name.
struct CampaignField {
  enum class Domain { amount, positive, share, survival, classes, day, day_from_one };

  std::string_view name;
  double Campaign::*member;
  Domain domain;

  [[nodiscard]] bool whole() const { return domain >= Domain::classes; }
};

/// All but `days` and `sterile_survival`. SIT_RISK draws in this order, so new ones go last.
const std::array<CampaignField, 19>& campaign_fields();

/// Throws a DomainError for the first value that is out of its domain.
void check(const Campaign& campaign);

}  // namespace sitcalc
