#include <com/sun/star/sheet/XCellRangeData.hpp>
#include <com/sun/star/task/XJob.hpp>
#include <com/sun/star/uno/XComponentContext.hpp>
#include <cppuhelper/implbase1.hxx>

namespace {

/// Fetches a range inside Calc's own process and does nothing with it: the least that any add-in
/// must spend. Python or Basic would add a conversion of their own.
class Fetch : public cppu::WeakImplHelper1<css::task::XJob> {
 public:
  css::uno::Any SAL_CALL
  execute(const css::uno::Sequence<css::beans::NamedValue>& arguments) override {
    const css::uno::Reference<css::sheet::XCellRangeData> range(arguments[0].Value,
                                                                css::uno::UNO_QUERY_THROW);
    return css::uno::Any(range->getDataArray().getLength());
  }
};

}  // namespace

extern "C" SAL_DLLPUBLIC_EXPORT css::uno::XInterface* sitcalc_create_fetch(
    css::uno::XComponentContext* /*context*/,
    const css::uno::Sequence<css::uno::Any>& /*arguments*/) {
  cppu::OWeakObject* fetch = new Fetch;
  fetch->acquire();
  return fetch;
}
