#include "sitcalc/leslie.hpp"
#include <numeric>
#include <string>
#include "sheet/call.hpp"
#include "sheet/functions/subjects.hpp"
#include "sitcalc/error.hpp"

namespace sitcalc::subjects {
namespace {

Parameter matrix_argument() {
  return arg::range("matrix",
                    "A square matrix: a column for each class now, a row for each class a step "
                    "later. Blanks are 0.");
}

ProjectionMatrix projection_matrix(const Call& call) {
  ProjectionMatrix matrix;
  for (const Series& series : matrix_in(call.range("matrix"))) {
    std::vector<double>& row = matrix.emplace_back();
    for (const auto& entry : series) {
      if (!entry)
        throw InputError(
            "matrix has a value marked as missing in its row {0}. Every entry is needed: enter it, "
            "or 0.",
            matrix.size());
      row.push_back(*entry);
    }
  }
  return matrix;
}

Grid square_grid(const ProjectionMatrix& matrix) {
  Grid grid;
  for (const std::vector<double>& row : matrix) grid.add_row({row.begin(), row.end()});
  return grid;
}

/// A value for each class. Dropping a missing one would shift the rest into the wrong classes.
std::vector<double> by_class(const Range& range, const Series& series) {
  std::vector<double> values;
  for (const auto& value : series) {
    if (!value)
      throw InputError("{0} has no value for class {1}. Enter it, or 0.", range.name,
                       values.size() + 1);
    values.push_back(*value);
  }
  return values;
}

Result built_matrix(const Call& call) {
  Series fertility = side_by_side({call.range("fertility")})[0];
  Series survival = side_by_side({call.range("survival")})[0];
  const Series given = fertility;
  blanks_to_zero(call.range("fertility"), fertility);
  while (!survival.empty() && !survival.back()) survival.pop_back();
  while (fertility.size() > survival.size() + 1 && !given[fertility.size() - 1])
    fertility.pop_back();
  if (survival.size() == fertility.size() && survival.back() == 0) survival.pop_back();
  return square_grid(leslie_matrix(by_class(call.range("fertility"), fertility),
                                   by_class(call.range("survival"), survival)));
}

Function leslie_matrix_entry() {
  return {
      .name = "LESLIE_MATRIX",
      .summary = "The Leslie matrix of age classes that are each one step long.",
      .parameters =
          {arg::range("fertility",
                      "Daughters that a female of each class adds to the first class in a step."),
           arg::range("survival",
                      "The share of each class that lives to enter the next: one value fewer.")},
      .method =
          "Fertility fills the first row, and survival the diagonal below the main one. The result "
          "has no heading.",
      .advice =
          "Every class must last exactly one step. For stages of unequal length, type a matrix of "
          "your own, with the share that stays in each on its diagonal.",
      .source = "Guideline 6.3.1, eq. 61 and 62",
      .examples = {{"=INDEX(LESLIE_MATRIX({0;0;73};{0.04;0.39});3;2)", "0.39",
                    "From the second class to the third."}},
      .compute = built_matrix};
}

Result projection_table(const Call& call) {
  const Range start = call.range("start");
  Series classes = side_by_side({start})[0];
  blanks_to_zero(start, classes);
  const auto history =
      project_classes(projection_matrix(call), by_class(start, classes), call.number("steps"));
  std::vector<Cell> heading{"step", "total"};
  for (std::size_t i = 1; i <= classes.size(); ++i)
    heading.emplace_back("class_" + std::to_string(i));
  Grid table;
  table.add_row(heading);
  for (const std::vector<double>& insects : history) {
    std::vector<Cell> row{table.rows() - 1, std::accumulate(insects.begin(), insects.end(), 0.0)};
    row.insert(row.end(), insects.begin(), insects.end());
    table.add_row(std::move(row));
  }
  return table;
}

Function leslie_project() {
  return {
      .name = "LESLIE_PROJECT",
      .summary = "The insects in each class, step by step.",
      .parameters = {matrix_argument(), arg::range("start", "The insects in each class at step 0."),
                     arg::number("steps", "How many steps to go.")},
      .columns = {{"step", "From 0."},
                  {"total", "All the classes together."},
                  {"class_1", "The first class. The others follow, as `class_2` and so on."}},
      .method = "Each step multiplies the classes by the matrix.",
      .advice =
          "Nothing limits the growth, so it holds only while the pest is scarce and the weather "
          "steady.",
      .source = "Guideline 6.3.1, eq. 63 to 65",
      .examples =
          {{R"(=SIT_PICK(LESLIE_PROJECT({0;0;73|0.04;0;0|0;0.39;0};{1000;20;5};1);"class_1";-1))",
            "365", "The guideline's eggs after a step."}},
      .compute = projection_table};
}

Function leslie_lambda() {
  return {
      .name = "LESLIE_LAMBDA",
      .summary = "The long-run growth per step of a Leslie or stage matrix.",
      .parameters = {matrix_argument()},
      .method =
          "The dominant eigenvalue. The matrix may be periodic, and may have classes that never "
          "breed.",
      .advice =
          "This is growth per step. The release functions want it per generation: raise it to the "
          "number of steps in one.",
      .source = "Guideline 6.3.1",
      .examples = {{"=LESLIE_LAMBDA({0;0;73|0.04;0;0|0;0.39;0})^3", "1.1388",
                    "The guideline's figure, which is the growth over three steps."}},
      .compute = [](const Call& call) -> Result { return growth_rate(projection_matrix(call)); }};
}

Function leslie_stable() {
  return {
      .name = "LESLIE_STABLE",
      .summary = "The stable share of each class, and what each is worth to future growth.",
      .parameters = {matrix_argument()},
      .columns = {{"class", "1, 2, 3 and so on."},
                  {"share", "Its share of the population in the long run."},
                  {"reproductive_value", "One insect's worth, where one of the first class is 1."}},
      .method = "The dominant right and left eigenvectors.",
      .advice =
          "It shows how many immature insects stand behind each adult in the traps. If only one "
          "age breeds, the classes go on cycling and never settle at these shares.",
      .source = "Guideline 6.3.1",
      .examples = {{R"(=SIT_PICK(LESLIE_STABLE({1;4|0.5;0});"share";1))", "0.8",
                    "Growth is 2, so the first class is four times the second."}},
      .compute = [](const Call& call) -> Result {
        Grid table = call.table();
        for (const auto& [share, value] : stable_classes(projection_matrix(call)))
          table.add_row({table.rows(), share, value});
        return table;
      }};
}

Function leslie_elasticity() {
  return {.name = "LESLIE_ELASTICITY",
          .summary = "How much each entry of a matrix matters to growth.",
          .parameters = {matrix_argument()},
          .method =
              "The percentage change in growth for a 1% change in each entry. They add up to 1. "
              "The result has no heading.",
          .advice =
              "The largest entries show where a small effort does most. They do not hold for large "
              "changes, such as a spray that kills nine in ten.",
          .examples = {{"=INDEX(LESLIE_ELASTICITY({1;4|0.5;0});2;1)", "0.333",
                        "Survival to the second class carries a third of the growth."}},
          .compute = [](const Call& call) -> Result {
            return square_grid(elasticities(projection_matrix(call)));
          }};
}

}  // namespace

std::vector<Function> leslie_matrices() {
  return {leslie_matrix_entry(), leslie_project(), leslie_lambda(), leslie_stable(),
          leslie_elasticity()};
}

}  // namespace sitcalc::subjects
