#pragma once

#include <vector>

namespace sitcalc {

enum class ReleasedSexes { both, males, females };

/// Barclay and Mackauer's density-dependent model. Rates are instantaneous, in one unit of time.
struct LogisticPest {
  double birth = 0;
  double death = 0;
  double crowding = 0;  ///< Extra deaths per head present.
  ReleasedSexes sexes = ReleasedSexes::both;
  double birth_crowding = 0;  ///< Births lost per pair present.
};

/// Wild females, and sterile insects of each released sex.
struct LogisticState {
  double wild = 0;
  double sterile = 0;
};

struct Breakpoint {
  double release = 0;
  LogisticState state;
};

/// The release rate above which no wild population can persist.
Breakpoint logistic_breakpoint(const LogisticPest& pest);

struct LogisticEquilibrium {
  LogisticState state;
  bool stable = false;
};

/// Those that have wild insects, in rising order. Throws NotFound past the breakpoint.
std::vector<LogisticEquilibrium> logistic_equilibria(const LogisticPest& pest, double release);

/// At steps + 1 even times from 0 to `time`, starting with no sterile insects.
std::vector<LogisticState> logistic_trajectory(const LogisticPest& pest, double release,
                                               double wild, double time, double steps);

}  // namespace sitcalc
