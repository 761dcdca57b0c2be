#pragma once

#include <string>
#include <vector>

#include "sitcalc/release_study.hpp"
#include "traps/log.hpp"

// A trap log as a mark-release-recapture study sees it.
namespace sitcalc::traps {

struct MarkedLog {
  Log log;
  std::vector<std::string> marks = {};
  /// Places are in metres from the first release.
  std::vector<StudyRelease> releases = {};
  std::vector<StudyReading> readings = {};
  /// By the readings' numbers for them.
  std::vector<std::string> traps = {};
  /// The traps that were left out for want of a place.
  std::vector<std::string> unplaced = {};
  /// The headings of counts that were left out for want of a release.
  std::vector<std::string> unreleased = {};
  /// Each is a few words for the result's `basis`.
  std::vector<Message> doubts = {};
};

/// The release log names the marks. `mark` picks one, and `mark_column` is the log's column of
/// them. Either may be empty. Throws an InputError if the records do not fit together.
MarkedLog read_marked_log(const Proposal& proposal, Settings settings, const std::string& mark,
                          const std::string& mark_column, const DocumentSettings& document);

}  // namespace sitcalc::traps
