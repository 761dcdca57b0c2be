#pragma once

#include <com/sun/star/frame/XModel.hpp>
#include <memory>
#include <optional>
#include <vector>
#include "office.hpp"

namespace sitcalc::addin {

/// Whoever gave the command: a person at a window, or a script that has its answers ready.
class User {
 public:
  User() = default;
  User(const User&) = delete;
  User& operator=(const User&) = delete;
  virtual ~User() = default;

  virtual void tell(const rtl::OUString& text) = 0;
  /// No is the default.
  virtual bool agrees(const rtl::OUString& question) = 0;
  /// URLs. None if the user gives up.
  virtual std::vector<rtl::OUString> files_to_import() = 0;
  /// A URL that ends in .xlsx or .ods. Empty if the user gives up.
  virtual rtl::OUString file_to_save(const rtl::OUString& suggested_name) = 0;
  virtual void show_page(const rtl::OUString& url) = 0;
};

std::unique_ptr<User> user_at_window(const Reference<css::frame::XModel>& document);

}  // namespace sitcalc::addin
