#include "component.hpp"

#include <com/sun/star/lang/XMultiComponentFactory.hpp>
#include <com/sun/star/uno/XComponentContext.hpp>
#include <cppuhelper/supportsservice.hxx>
#include <cppuhelper/weakref.hxx>

#include "convert.hpp"
#include "function_methods.hpp"
#include "sheet/catalogue.hpp"

namespace sitcalc::addin {
namespace {

/// Weak, so that it does not keep the office alive as it shuts down.
css::uno::WeakReference<css::uno::XComponentContext>& office() {
  static css::uno::WeakReference<css::uno::XComponentContext> context;
  return context;
}

class Functions : public FunctionMethods {
 public:
  rtl::OUString SAL_CALL getImplementationName() override { return to_uno(service_name); }

  sal_Bool SAL_CALL supportsService(const rtl::OUString& name) override {
    return static_cast<sal_Bool>(cppu::supportsService(this, name));
  }

  css::uno::Sequence<rtl::OUString> SAL_CALL getSupportedServiceNames() override {
    const rtl::OUString name = getImplementationName();
    return {&name, 1};
  }
};

}  // namespace

css::uno::Reference<css::uno::XInterface> create_service(std::string_view name) {
  const css::uno::Reference<css::uno::XComponentContext> context(office().get(),
                                                                 css::uno::UNO_QUERY_THROW);
  return context->getServiceManager()->createInstanceWithContext(to_uno(name), context);
}

}  // namespace sitcalc::addin

extern "C" SAL_DLLPUBLIC_EXPORT css::uno::XInterface* sitcalc_create_functions(
    css::uno::XComponentContext* context, const css::uno::Sequence<css::uno::Any>& /*arguments*/) {
  sitcalc::addin::office() = css::uno::Reference<css::uno::XComponentContext>(context);
  cppu::OWeakObject* functions = new sitcalc::addin::Functions;
  functions->acquire();
  return functions;
}
