#include "function_methods.hpp"
#include "office.hpp"
#include "sheet/catalogue.hpp"

extern "C" SAL_DLLPUBLIC_EXPORT css::uno::XInterface* sitcalc_create_functions(
    css::uno::XComponentContext* context, const css::uno::Sequence<css::uno::Any>& /*arguments*/) {
  using namespace sitcalc::addin;
  return hand_over(context, new Service<FunctionMethods>(sitcalc::service_name));
}
