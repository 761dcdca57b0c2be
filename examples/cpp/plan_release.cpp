// From a mark-recapture study of wild males to the release that would hold them still.
#include <cmath>
#include <iostream>
#include <sitcalc/error.hpp>
#include <sitcalc/lincoln.hpp>
#include <sitcalc/releases.hpp>

int main() {
  try {
    const double wild = sitcalc::lincoln_population({.marked = 105, .caught = 99, .recaptured = 17},
                                                    sitcalc::LincolnMethod::bailey);
    const double release = sitcalc::critical_release(wild, 5, {.competitiveness = 0.5});
    std::cout << std::round(wild) << " wild males need more than " << std::round(release)
              << " sterile males a generation.\n";
  } catch (const sitcalc::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
