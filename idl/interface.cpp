#include <algorithm>
#include <cctype>
#include <sstream>
#include <vector>

#include "cells/text.hpp"
#include "sheet/catalogue.hpp"
#include "writers.hpp"

namespace sitcalc::idl {
namespace {

struct Type {
  std::string_view idl;
  std::string_view cpp;
};

constexpr Type document{"com::sun::star::beans::XPropertySet",
                        "const css::uno::Reference<css::beans::XPropertySet>&"};

/// To Calc, `any` is what makes an argument optional. A required range is therefore an array.
Type type_of(const Parameter& parameter) {
  if (parameter.optional || parameter.mostly_single) return {"any", "const css::uno::Any&"};
  if (parameter.takes == Takes::number) return {"double", "double"};
  if (parameter.takes == Takes::text) return {"string", "const rtl::OUString&"};
  if (parameter.takes == Takes::reference) {
    return {"com::sun::star::table::XCellRange",
            "const css::uno::Reference<css::table::XCellRange>&"};
  }
  return {"sequence< sequence< any > >",
          "const css::uno::Sequence<css::uno::Sequence<css::uno::Any>>&"};
}

std::string parameter_list(const Function& function, std::string_view Type::*language,
                           std::string_view prefix) {
  std::vector<std::string> list;
  const auto add = [&](const Type& type, const std::string& name) {
    list.push_back(std::string(prefix).append(type.*language) + ' ' + name);
  };
  if (needs_document(function)) add(document, "document");
  for (const Parameter& parameter : function.parameters)
    add(type_of(parameter), idl_name(parameter));
  return joined(list);
}

}  // namespace

bool needs_document(const Function& function) {
  return !std::ranges::all_of(function.parameters, &Parameter::plain);
}

std::string idl_name(const Parameter& parameter) {
  std::string name = "the";
  for (const std::string_view word : split(parameter.name, '_')) {
    name += static_cast<char>(std::toupper(word.front()));
    name += word.substr(1);
  }
  return name;
}

std::string interface_definition() {
  std::ostringstream out;
  out << "module org { module sitcalc {\ninterface XFunctions {\n";
  for (const Function* function : all_functions()) {
    out << "  any " << function->name << '(' << parameter_list(*function, &Type::idl, "[in] ")
        << ");\n";
  }
  out << "};\n}; };\n";
  return out.str();
}

std::string function_methods() {
  std::ostringstream out;
  out << "#pragma once\n\n"
         "#include <com/sun/star/lang/XServiceInfo.hpp>\n"
         "#include <cppuhelper/implbase2.hxx>\n"
         "#include <org/sitcalc/XFunctions.hpp>\n\n"
         "#include \"invoke.hpp\"\n\n"
         "namespace sitcalc::addin {\n\n"
         "class FunctionMethods\n"
         "    : public cppu::WeakImplHelper2<org::sitcalc::XFunctions, css::lang::XServiceInfo> {\n"
         " public:\n";
  std::size_t index = 0;
  for (const Function* function : all_functions()) {
    out << "  css::uno::Any SAL_CALL " << function->name << '('
        << parameter_list(*function, &Type::cpp, "") << ") override {\n    return invoke("
        << index++ << (needs_document(*function) ? ", document" : ", {}");
    for (const Parameter& parameter : function->parameters) out << ", " << idl_name(parameter);
    out << ");\n  }\n";
  }
  out << "};\n\n}  // namespace sitcalc::addin\n";
  return out.str();
}

}  // namespace sitcalc::idl
