#pragma once

#include <stdexcept>
#include <utility>

#include "sitcalc/message.hpp"

namespace sitcalc {

/// The base of everything that SITcalc throws. The message names the argument, its value and the
/// rule that it breaks.
class Error : public std::runtime_error {
 public:
  explicit Error(Message message)
      : std::runtime_error(message.text()), message_(std::move(message)) {}

  template <class... Values>
  explicit Error(const char* pattern, const Values&... values)
      : Error(Message(pattern, values...)) {}

  [[nodiscard]] const Message& message() const { return message_; }

 private:
  Message message_;
};

/// The wrong kind or shape of input. #VALUE! in a sheet.
class InputError : public Error {
 public:
  using Error::Error;
};

/// A value outside its domain or past a limit, or no finite answer. #NUM! in a sheet.
class DomainError : public Error {
 public:
  using Error::Error;
};

/// What was sought does not occur. #N/A in a sheet.
class NotFound : public Error {
 public:
  using Error::Error;
};

}  // namespace sitcalc
