#pragma once

#include <com/sun/star/uno/Reference.hxx>
#include <com/sun/star/uno/XInterface.hpp>
#include <string_view>

namespace sitcalc::addin {

/// A new instance of one of the office's services.
css::uno::Reference<css::uno::XInterface> create_service(std::string_view name);

}  // namespace sitcalc::addin
