#include "sitcalc/version.hpp"

namespace sitcalc {

std::string_view version() { return SITCALC_VERSION; }

}  // namespace sitcalc
