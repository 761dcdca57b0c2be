#include "office.hpp"

#include <com/sun/star/lang/XMultiComponentFactory.hpp>
#include <cppuhelper/weakref.hxx>

namespace sitcalc::addin {
namespace {

/// Weak, so that it does not keep the office alive as it shuts down.
css::uno::WeakReference<css::uno::XComponentContext>& office() {
  static css::uno::WeakReference<css::uno::XComponentContext> context;
  return context;
}

}  // namespace

css::uno::Sequence<css::beans::PropertyValue> named_values(
    std::initializer_list<std::pair<std::string_view, Any>> values) {
  css::uno::Sequence<css::beans::PropertyValue> sequence(index(values.size()));
  css::beans::PropertyValue* next = sequence.getArray();
  for (const auto& [name, value] : values) *next++ = {to_uno(name), 0, value, {}};
  return sequence;
}

Reference<css::table::XCellRange> range_on(const Reference<css::sheet::XSpreadsheet>& sheet,
                                           const Area& area) {
  return sheet->getCellRangeByPosition(index(area.first.column), index(area.first.row),
                                       index(area.last.column), index(area.last.row));
}

Reference<css::uno::XInterface> create_service(std::string_view name) {
  const auto context = as<css::uno::XComponentContext>(office().get());
  return context->getServiceManager()->createInstanceWithContext(to_uno(name), context);
}

css::uno::XInterface* hand_over(css::uno::XComponentContext* context, cppu::OWeakObject* service) {
  office() = Reference<css::uno::XComponentContext>(context);
  service->acquire();
  return service;
}

}  // namespace sitcalc::addin
