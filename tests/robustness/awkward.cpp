#include "robustness/awkward.hpp"

#include <algorithm>
#include <vector>

#include "cells/text.hpp"

namespace sitcalc::testing {
namespace {

using Texts = std::vector<std::string>;

template <class Choices>
auto one_of(const Choices& choices, std::mt19937& random) {
  return choices[random() % choices.size()];
}

std::string awkward_number(std::mt19937& random) {
  static const Texts numbers{"0",
                             "1",
                             "-1",
                             "0.5",
                             "2",
                             "7",
                             "1E-9",
                             "1E-300",
                             "3E-308",
                             "0.999999999999",
                             "1.000000000001",
                             "499",
                             "46000",
                             "1E9",
                             "1E15",
                             "1E150",
                             "1.7E308",
                             "-1.7E308"};
  return one_of(numbers, random);
}

std::string awkward_value(std::mt19937& random) {
  static const Texts others{"\"\"",  "\"x\"",     "\"NA\"",        "\"1,5\"", "Z99",
                            "A1:D9", "{1;2|3;4}", "{\"a\"|\"b\"}", "{0;0;0}"};
  const auto kind = random() % 4;
  if (kind < 2) return awkward_number(random);
  if (kind == 2) return one_of(others, random);
  Texts values(2 + random() % 4);
  for (std::string& value : values) value = awkward_number(random);
  return '{' + joined(values, ";") + '}';
}

/// The arguments of the function where its first example calls it.
Texts example_arguments(const Function& function) {
  const std::string_view formula = function.examples[0].formula;
  Texts arguments(1);
  int depth = 0;
  bool quoted = false;
  for (const char c :
       formula.substr(formula.find(std::string(function.name) + '(') + function.name.size() + 1)) {
    quoted = quoted != (c == '"');
    if (!quoted && (c == '(' || c == '{')) ++depth;
    if (!quoted && (c == ')' || c == '}') && --depth < 0) break;
    if (!quoted && c == ';' && depth == 0) {
      arguments.emplace_back();
    } else {
      arguments.back() += c;
    }
  }
  arguments.resize(function.parameters.size());
  return arguments;
}

std::string with_one_spoilt(std::string array, std::mt19937& random) {
  const std::size_t start = array.find_first_of("{;|", random() % (array.size() - 1));
  if (start == std::string::npos) return array;
  return array.replace(start + 1, array.find_first_of(";|}", start + 1) - start - 1,
                       awkward_number(random));
}

std::string awkward_options(const Function& function, std::mt19937& random) {
  Texts settings;
  for (const Option& option : function.options) {
    const bool is_day = option.name.ends_with("days");
    if (random() % function.options.size() < 2) {
      settings.push_back(std::string(option.name) + '=' +
                         (option.choices.empty() ? awkward_number(random)
                                                 : std::string(one_of(option.choices, random))));
    } else if (option.required || option.name == "days") {
      settings.push_back(std::string(option.name) + (is_day ? "=9" : "=0.9"));
    }
  }
  return '"' + joined(settings, "; ") + '"';
}

}  // namespace

std::string awkward_call(const Function& function, std::mt19937& random) {
  Texts arguments = example_arguments(function);
  const std::size_t spoilt = one_of(std::vector<std::size_t>{1, 1, 2, arguments.size()}, random);
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const Parameter& parameter = function.parameters[i];
    if (!parameter.choices.empty())
      arguments[i] = '"' + std::string(one_of(parameter.choices, random)) + '"';
    if (random() % arguments.size() >= spoilt || parameter.takes == Takes::reference) continue;
    if (parameter.takes == Takes::options && random() % 8 != 0) {
      arguments[i] = awkward_options(function, random);
    } else if (arguments[i].starts_with('{') && random() % 2 == 0) {
      arguments[i] = with_one_spoilt(arguments[i], random);
    } else {
      arguments[i] = parameter.takes == Takes::number && random() % 8 != 0 ? awkward_number(random)
                                                                           : awkward_value(random);
    }
  }
  return std::string("=").append(function.name) + '(' + joined(arguments, ";") + ')';
}

Grid awkward_sheet(const Function& function, std::mt19937& random) {
  Grid cells = grid_of(function.examples[0].sheet);
  for (auto left = random() % 3; left > 0 && cells.rows() > 0; --left) {
    static const std::vector<Cell> slips{Cell(), "x", Fault(), -1,     0,      0.5,
                                         1e-300, 1e9, 1.7e308, 60'000, "lost", "Total"};
    const std::size_t y = random() % cells.rows();
    cells.at(y, random() % cells.columns()) = one_of(slips, random);
  }
  return cells;
}

}  // namespace sitcalc::testing
