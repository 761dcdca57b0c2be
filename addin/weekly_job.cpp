#include <com/sun/star/task/XJob.hpp>
#include <cppuhelper/implbase2.hxx>
#include <map>
#include <string>

#include "calc_workbook.hpp"
#include "opened_file.hpp"
#include "sheet/whole_workbook.hpp"
#include "sitcalc/error.hpp"

namespace sitcalc::addin {
namespace {

/// What `./sitcalc weekly` calls. Given a URL and Options, it returns Weekly and Audit, or
/// else a Failure, and if the file could be opened also Skipped, Columns and Questions.
class WeeklyJob : public cppu::WeakImplHelper2<css::task::XJob, css::lang::XServiceInfo> {
 public:
  Any SAL_CALL execute(const css::uno::Sequence<css::beans::NamedValue>& arguments) override {
    try {
      std::map<std::string, rtl::OUString> given;
      for (const css::beans::NamedValue& argument : arguments)
        argument.Value >>= given[from_uno(argument.Name)];
      const OpenedFile file(given["URL"]);
      const CalcWorkbook workbook(as<css::beans::XPropertySet>(file.document()));
      const WorkbookSummary summary =
          summarise(workbook, workbook.all_sheets(), from_uno(given["Options"]));
      Grid skipped;
      for (const std::string& name : summary.skipped) skipped.add_row({name});
      if (summary.failure) {
        return Any(named_values({{"Failure", Any(translated(*summary.failure))},
                                 {"Columns", any_from(summary.columns)},
                                 {"Questions", any_from(summary.questions)},
                                 {"Skipped", any_from(skipped)}}));
      }
      return Any(named_values({{"Weekly", any_from(summary.weekly)},
                               {"Audit", any_from(summary.audit)},
                               {"Skipped", any_from(skipped)},
                               {"Columns", any_from(summary.columns)},
                               {"Questions", any_from(summary.questions)}}));
    } catch (const Error& failure) {
      return Any(named_values({{"Failure", Any(translated(failure.message()))}}));
    } catch (const std::exception& failure) {
      return Any(named_values({{"Failure", Any(to_uno(failure.what()))}}));
    }
  }
};

}  // namespace
}  // namespace sitcalc::addin

extern "C" SAL_DLLPUBLIC_EXPORT css::uno::XInterface* sitcalc_create_weekly_job(
    css::uno::XComponentContext* context, const css::uno::Sequence<css::uno::Any>& /*arguments*/) {
  using namespace sitcalc::addin;
  return hand_over(context, new Service<WeeklyJob>("org.sitcalc.WeeklyJob"));
}
