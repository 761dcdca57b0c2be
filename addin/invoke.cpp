#include "invoke.hpp"

#include <com/sun/star/uno/RuntimeException.hpp>
#include <limits>
#include <new>

#include "sitcalc/error.hpp"

namespace sitcalc::addin {

css::uno::Any any_from(const Result& result) {
  return std::visit([](const auto& value) { return any_from(value); }, result);
}

css::uno::Any error_value() {
  // Calc shows NaN as #NUM!, a void result as #N/A, and a RuntimeException as #VALUE!.
  constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();
  try {
    throw;
  } catch (const DomainError&) {
    return css::uno::Any(not_a_number);
  } catch (const std::bad_alloc&) {
    return css::uno::Any(not_a_number);
  } catch (const NotFound&) {
    return {};
  } catch (const std::exception& failure) {
    throw css::uno::RuntimeException(to_uno(failure.what()), {});
  } catch (...) {
    throw css::uno::RuntimeException();
  }
}

}  // namespace sitcalc::addin
