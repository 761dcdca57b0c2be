#pragma once

#include <com/sun/star/sheet/XSpreadsheetDocument.hpp>

#include "office.hpp"

namespace sitcalc::addin {

/// A workbook or a text file, open out of sight for as long as this lives. The file is never
/// changed, its macros never run and its links are never followed. Every cell of a text file is
/// text, so that Calc takes no day for a month.
class OpenedFile {
 public:
  /// Throws a sitcalc::Error if it cannot be read.
  explicit OpenedFile(const rtl::OUString& url);
  OpenedFile(const OpenedFile&) = delete;
  OpenedFile& operator=(const OpenedFile&) = delete;
  ~OpenedFile();

  [[nodiscard]] const Reference<css::sheet::XSpreadsheetDocument>& document() const {
    return document_;
  }
  [[nodiscard]] bool is_text() const { return is_text_; }

 private:
  Reference<css::sheet::XSpreadsheetDocument> document_;
  bool is_text_ = false;
};

}  // namespace sitcalc::addin
