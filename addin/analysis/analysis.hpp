#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "sheet/routine/extent.hpp"
#include "workspace/workspace.hpp"

namespace sitcalc::addin {

/// An analysis is known only by its names in the workbook: analysis_log, analysis_options and so
/// on, or analysis2_log for a second. Unlike an Analysis, this may outlive its command.
class AnalysisNames {
 public:
  AnalysisNames(const Document& document, std::size_t number)
      : workbook_(document), number_(number) {}

  [[nodiscard]] const Document& document() const { return workbook_.document(); }
  [[nodiscard]] std::string name_of(std::string_view part) const;
  /// Empty if the part has been deleted.
  [[nodiscard]] std::optional<Area> area_of(std::string_view part) const;
  /// Notes where the workings stand while the charts follow them. False if that is no news.
  bool note_place() const;
  /// Sets which rows are shown and printed.
  void fit_pages() const;

 private:
  CalcWorkbook workbook_;
  std::size_t number_;
};

/// The charts of a workbook that has just been opened follow their cells.
void note_places_on_opening(const Document& document);

/// The sheets that Analyse has added for one log.
class Analysis {
 public:
  /// Those that still have their log, their report, its settings and its workings.
  static std::vector<Analysis> all_in(const Workspace& workspace);
  /// The one whose records or pages are selected.
  static std::optional<Analysis> selected(const Workspace& workspace);
  /// That one, or else the newest.
  static std::optional<Analysis> nearest(const Workspace& workspace);
  /// `log` is what the record holds now, which says how much room to leave.
  static Analysis add(const Workspace& workspace, const TrapRecord& record,
                      const std::string& programme, const traps::Log& log);

  [[nodiscard]] TrapRecord record() const;
  [[nodiscard]] std::string programme() const;
  /// Its tables grow if they need to, but only into empty cells. One of release 0.2 is brought up
  /// to date.
  void change(const TrapRecord& record, const std::string& programme, const traps::Log& log) const;
  /// How many the log should have. Dragging a tab can take sheets out of a run unseen, so the
  /// report warns if it has fewer.
  [[nodiscard]] std::size_t expected_sheets() const;
  void expect_sheets(std::size_t count) const;
  /// Enters the formulas of pages that have only their names.
  void fill_pages(const Extent& extent) const;
  /// Before it is printed or copied.
  void refresh() const;
  void freeze_headings() const;
  void show() const;

  [[nodiscard]] const Workspace& workspace() const { return *workspace_; }
  [[nodiscard]] AnalysisNames names() const { return {workspace_->document, number_}; }
  [[nodiscard]] std::string name_of(std::string_view part) const { return names().name_of(part); }
  [[nodiscard]] std::optional<Area> area_of(std::string_view part) const {
    return names().area_of(part);
  }
  void define(std::string_view part, const Area& area) const;
  /// The log and its options, as the first arguments of a function.
  [[nodiscard]] std::string arguments() const;
  /// The other records, as the last arguments. One that the log lacks is a name for nothing.
  [[nodiscard]] std::string records() const;
  [[nodiscard]] std::vector<std::string> record_names() const;

 private:
  Analysis(const Workspace& workspace, std::size_t number)
      : workspace_(&workspace), number_(number) {}
  void check_links() const;
  void define(std::string_view part, const std::string& formula) const;
  void define_log(const TrapRecord& record) const;
  void fit() const;
  void write(std::string_view part, const std::string& text) const;

  const Workspace* workspace_;
  std::size_t number_;
  mutable bool links_checked_ = false;
};

/// The log that a command is about: an analysis's, that of a weekly template up to release 0.2, or
/// else the sheet in view.
struct LogInUse {
  /// Its options refuse figures that are probably wrong.
  TrapRecord record;
  /// The same, as formulas.
  std::string cells;
  std::string options;
  std::optional<Analysis> analysis = std::nullopt;
  std::optional<Area> report = std::nullopt;
  /// Why the report has no figures, or empty text.
  std::function<std::string()> fault = {};
};
/// Finds a log's other records again after sheets have been added or moved.
class RecordSheets {
 public:
  RecordSheets(const Workspace& workspace, const TrapRecord& record);
  void find_again(TrapRecord& record) const;

 private:
  const Workspace& workspace_;
  traps::ByRecord<std::string> names_;
};

LogInUse log_of(const Analysis& analysis);
LogInUse log_in_use(const Workspace& workspace);

/// Whole columns, with room for more, so that formulas follow the sheets as they grow.
Area whole_sheets(const Workspace& workspace, std::size_t first, std::size_t last);
/// Those that are neither SITcalc's own nor in the log.
std::vector<std::size_t> sheets_beside(const Workspace& workspace, const Area& log);

/// The same for selected sheets. Throws an InputError if any but SITcalc's own stand between them.
Area run_of_sheets(const Workspace& workspace, const std::vector<std::size_t>& sheets);

/// The form's problem, and where to settle it.
Message open_matter(const TrapForm& form);

}  // namespace sitcalc::addin
