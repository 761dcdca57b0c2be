#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>

#include "support/sheet.hpp"

namespace sitcalc::testing {

/// Matches what `shown` gives for that error value, if its message has all these words.
template <class... Words>
auto fails_with(const std::string& error, const Words&... words) {
  return ::testing::AllOf(::testing::StartsWith(error), ::testing::HasSubstr(words)...);
}

}  // namespace sitcalc::testing
