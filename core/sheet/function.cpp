#include "sheet/function.hpp"

#include <utility>

namespace sitcalc {

Grid heading_row(const Function& function) {
  Grid table(1, function.columns.size());
  for (std::size_t x = 0; x < table.columns(); ++x) table.at(0, x) = function.columns[x].name;
  return table;
}

}  // namespace sitcalc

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

Parameter options(std::string_view help) {
  return {.name = "options", .help = help, .takes = Takes::options};
}

Parameter optional_options(std::string_view help) {
  return {.name = "options", .help = help, .takes = Takes::options, .optional = true};
}

Parameter confidence() {
  return number("confidence", 0.95, "The confidence of the limits, as 0.95 or 95%.");
}

}  // namespace sitcalc::arg
