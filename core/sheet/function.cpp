#include "sheet/function.hpp"

#include <utility>

namespace sitcalc::arg {

Parameter number(std::string_view name, std::string_view help) {
  return {.name = name, .help = help};
}

Parameter number(std::string_view name, double fallback, std::string_view help) {
  return {.name = name, .help = help, .optional = true, .fallback = fallback};
}

Parameter optional_number(std::string_view name, std::string_view help) {
  return {.name = name, .help = help, .optional = true};
}

Parameter text(std::string_view name, std::string_view help) {
  return {.name = name, .help = help, .takes = Takes::text};
}

Parameter choice(std::string_view name, std::vector<std::string_view> choices,
                 std::string_view help) {
  return {.name = name,
          .help = help,
          .takes = Takes::choice,
          .optional = true,
          .choices = std::move(choices)};
}

Parameter cell(std::string_view name, double fallback, std::string_view help) {
  return {.name = name, .help = help, .takes = Takes::cell, .optional = true, .fallback = fallback};
}

Parameter range(std::string_view name, std::string_view help) {
  return {.name = name, .help = help, .takes = Takes::range};
}

Parameter optional_range(std::string_view name, std::string_view help) {
  return {.name = name, .help = help, .takes = Takes::range, .optional = true};
}

Parameter reference(std::string_view name, std::string_view help) {
  return {.name = name, .help = help, .takes = Takes::reference};
}

}  // namespace sitcalc::arg
