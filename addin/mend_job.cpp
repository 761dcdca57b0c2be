#include "formulas.hpp"

#include <com/sun/star/document/XUndoManager.hpp>
#include <com/sun/star/document/XUndoManagerSupplier.hpp>
#include <com/sun/star/script/XLibraryContainer.hpp>
#include <com/sun/star/sheet/XArrayFormulaRange.hpp>
#include <com/sun/star/sheet/XSpreadsheetDocument.hpp>
#include <com/sun/star/task/XJob.hpp>
#include <com/sun/star/util/XModifiable.hpp>
#include <cppuhelper/implbase2.hxx>
#include <optional>
#include "cells/text.hpp"
#include "sheet/formula/names.hpp"

namespace sitcalc::addin {
namespace {

/// The document's own Basic, read only if a formula might be calling it.
class Macros {
 public:
  explicit Macros(const Reference<css::uno::XInterface>& document) : document_(document) {}

  bool define(std::string_view name) {
    if (!words_) read();
    return locked_ || words_->find(" function " + folded(name) + ' ') != std::string::npos;
  }

 private:
  void read() {
    words_ = " ";
    const auto libraries =
        property<Reference<css::script::XLibraryContainer>>(document_, "BasicLibraries");
    const auto names =
        libraries.is() ? libraries->getElementNames() : css::uno::Sequence<rtl::OUString>();
    try {
      for (const rtl::OUString& name : names) {
        libraries->loadLibrary(name);
        const auto library = as<css::container::XNameAccess>(libraries->getByName(name));
        const auto modules = library->getElementNames();
        for (const rtl::OUString& module : modules)
          add(library->getByName(module).get<rtl::OUString>());
      }
    } catch (const css::uno::Exception&) {
      locked_ = true;  // It might define anything.
    }
  }

  void add(const rtl::OUString& source) {
    for (const char c : folded(from_uno(source)) + ' ') {
      const bool in_word = is_digit(c) || (c >= 'a' && c <= 'z') || c == '_';
      if (in_word || words_->back() != ' ') *words_ += in_word ? c : ' ';
    }
  }

  Reference<css::uno::XInterface> document_;
  std::optional<std::string> words_;
  bool locked_ = false;
};

/// An unknown function is spelt in lower case, so nearly every formula is passed over at a glance.
bool has_unknown_call(const rtl::OUString& formula) {
  for (sal_Int32 i = 1; i < formula.getLength(); ++i) {
    const bool ends_name = formula[i] == '(' || formula[i] == ' ';
    if (ends_name && formula[i - 1] >= 'a' && formula[i - 1] <= 'z') return true;
  }
  return false;
}

void enter_again(const CalcWorkbook& workbook, const Address& at, const std::string& formula) {
  if (!formula.starts_with('{')) {
    workbook.range({at, at})->getCellByPosition(0, 0)->setFormula(to_uno(formula));
  } else if (const auto array = workbook.formula_at(at).array; array && array->first == at) {
    as<css::sheet::XArrayFormulaRange>(workbook.range(*array))
        ->setArrayFormula(to_uno(formula.substr(1, formula.size() - 2)));
  }
}

/// The mending is no edit of the user's: it cannot be undone, and does not ask to be saved.
class Unrecorded {
 public:
  explicit Unrecorded(const Reference<css::uno::XInterface>& document)
      : document_(document),
        undo_(as<css::document::XUndoManagerSupplier>(document)->getUndoManager()),
        modified_(as<css::util::XModifiable>(document)->isModified()),
        writable_(property<bool>(document, "IsChangeReadOnlyEnabled")) {
    undo_->lock();
    set_properties(document_, {{"IsChangeReadOnlyEnabled", Any(true)}});
  }
  Unrecorded(const Unrecorded&) = delete;
  Unrecorded& operator=(const Unrecorded&) = delete;
  ~Unrecorded() {
    try {
      undo_->unlock();
      set_properties(document_, {{"IsChangeReadOnlyEnabled", Any(writable_)}});
      as<css::util::XModifiable>(document_)->setModified(modified_);
    } catch (const css::uno::Exception&) {
      // A read-only document refuses to be called modified.
    }
  }

 private:
  Reference<css::uno::XInterface> document_;
  Reference<css::document::XUndoManager> undo_;
  sal_Bool modified_;
  bool writable_;
};

void mend(const Reference<css::uno::XInterface>& document) {
  const CalcWorkbook workbook(as<css::beans::XPropertySet>(document));
  Macros macros(document);
  std::optional<Unrecorded> unrecorded;
  const auto mended = [&](const rtl::OUString& text) -> std::optional<std::string> {
    if (!has_unknown_call(text)) return std::nullopt;
    std::string formula =
        formula::mended(from_uno(text), [&](std::string_view name) { return macros.define(name); });
    if (formula == from_uno(text)) return std::nullopt;
    if (!unrecorded) unrecorded.emplace(document);
    return formula;
  };
  for_each_name(workbook, document, [&](const auto& /*names*/, const auto& name) {
    if (const auto formula = mended(name->getContent())) name->setContent(to_uno(*formula));
  });
  // Not only the error cells: IFERROR, or a value that the writer stored, can hide one.
  for (const std::size_t sheet : workbook.all_sheets()) {
    for_each_formula(workbook, sheet, [&](const Address& cell, const rtl::OUString& text) {
      if (const auto formula = mended(text)) enter_again(workbook, cell, *formula);
    });
  }
}

Any value_named(const css::uno::Sequence<css::beans::NamedValue>& values, std::string_view name) {
  for (const css::beans::NamedValue& value : values) {
    if (value.Name == to_uno(name)) return value.Value;
  }
  return {};
}

/// When a workbook opens, enters again the SITcalc formulas that were written without SITcalc.
class MendJob : public cppu::WeakImplHelper2<css::task::XJob, css::lang::XServiceInfo> {
 public:
  Any SAL_CALL execute(const css::uno::Sequence<css::beans::NamedValue>& arguments) override {
    try {
      css::uno::Sequence<css::beans::NamedValue> environment;
      value_named(arguments, "Environment") >>= environment;
      const Reference<css::sheet::XSpreadsheetDocument> document(value_named(environment, "Model"),
                                                                 css::uno::UNO_QUERY);
      if (document.is()) mend(document);
    } catch (...) {
      // Nothing may stop a workbook from opening. SIT_WHY explains whatever is left as #NAME?.
    }
    return {};
  }
};

}  // namespace

}  // namespace sitcalc::addin

extern "C" SAL_DLLPUBLIC_EXPORT css::uno::XInterface* sitcalc_create_mend_job(
    css::uno::XComponentContext* context, const css::uno::Sequence<css::uno::Any>& /*arguments*/) {
  using namespace sitcalc::addin;
  return hand_over(context, new Service<MendJob>("org.sitcalc.MendJob"));
}
