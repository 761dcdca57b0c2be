#pragma once

#include <gtest/gtest.h>

#include <optional>

namespace sitcalc::testing {

/// Counts how often 95% limits hold the truth, over many simulated studies.
class Coverage {
 public:
  explicit Coverage(double truth) : truth_(truth) {}

  void add(double estimate, double low, std::optional<double> high) {
    ++studies_;
    sum_ += estimate;
    if (low <= truth_ && truth_ <= high.value_or(truth_)) ++held_;
  }

  void expect_honest() const {
    EXPECT_NEAR(held_ / studies_, 0.955, 0.035);
    EXPECT_NEAR(sum_ / studies_ / truth_, 1, 0.05);
  }

 private:
  double truth_;
  double studies_ = 0;
  double sum_ = 0;
  double held_ = 0;
};

}  // namespace sitcalc::testing
