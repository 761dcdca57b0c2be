#pragma once

#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "uno/type.hpp"

namespace sitcalc::uno {

/// An exception that the office threw.
class Failure : public std::runtime_error {
 public:
  using runtime_error::runtime_error;
};

/// Any of UNO's values, owned: a number, text, a list, a struct, or a reference to an object.
/// Asking for what it is not throws.
class Any {
 public:
  Any() : Any(nullptr, nullptr) {}
  /// A copy of the data, or if that is null the type's default.
  Any(const void* data, Type type) {
    runtime().uno_type_any_construct(&raw_, const_cast<void*>(data), type, nullptr);
  }
  Any(bool flag) : Any(&flag, type<"boolean">()) {}
  Any(std::int16_t number) : Any(&number, type<"short">()) {}
  Any(std::int32_t number) : Any(&number, type<"long">()) {}
  Any(std::size_t number);
  Any(float number) : Any(&number, type<"float">()) {}
  Any(double number) : Any(&number, type<"double">()) {}
  Any(std::string_view text);
  Any(const std::string& text) : Any(std::string_view(text)) {}
  Any(const char* text) : Any(std::string_view(text)) {}
  // A uno_Any may point into itself, so it is never moved as bytes. A copy only counts a reference.
  Any(const Any& other) : Any(other.raw_.pData, other.raw_.pType) {}
  Any& operator=(const Any& other);
  ~Any() { runtime().uno_any_destruct(&raw_, nullptr); }

  [[nodiscard]] const uno_Any& raw() const { return raw_; }
  [[nodiscard]] bool is(typelib_TypeClass kind) const { return raw_.pType->eTypeClass == kind; }
  template <Name name>
  [[nodiscard]] bool is() const {
    return is_same(raw_.pType, type<name>());
  }
  [[nodiscard]] bool is_void() const { return is(typelib_TypeClass_VOID); }
  [[nodiscard]] bool is_list() const { return is(typelib_TypeClass_SEQUENCE); }
  /// False for a null reference too.
  [[nodiscard]] bool is_object() const;

  /// Widens a number, narrows one that fits, or asks an object for another interface.
  [[nodiscard]] Any as(Type wanted) const;
  /// Into a value of that type that exists already.
  void assign_to(void* place, Type wanted) const;
  /// Into raw memory.
  void construct_at(void* place, Type wanted) const;

  [[nodiscard]] bool flag() const;
  [[nodiscard]] std::int32_t whole() const;
  [[nodiscard]] std::int64_t large() const;
  [[nodiscard]] std::size_t place() const { return static_cast<std::size_t>(whole()); }
  [[nodiscard]] double number() const;
  [[nodiscard]] std::string text() const;
  [[nodiscard]] std::string_view bytes() const;
  [[nodiscard]] std::vector<Any> items() const;
  [[nodiscard]] std::vector<std::string> texts() const;

  template <Name structure, Name... names>
  [[nodiscard]] std::array<Any, sizeof...(names)> fields() const {
    static const std::array places{field_of(type<structure>(), names.view())...};
    const Any whole = as(type<structure>());
    std::size_t next = 0;
    return {(static_cast<void>(names), whole.field(places[next++]))...};
  }
  void set_field(const Field& field, const Any& value);

  template <Name interface>
  [[nodiscard]] bool offers() const {
    return offers(type<interface>());
  }

  /// `method` is "interface::name", with the interface that declares it. Throws a Failure.
  template <Name method, class... Arguments>
  Any call(const Arguments&... arguments) const {
    std::array<Any, sizeof...(Arguments)> values{Any(arguments)...};
    return call_with<method>(values);
  }
  /// The same for a method that writes to some of its arguments.
  template <Name method>
  Any call_with(std::span<Any> arguments) const {
    static const Method known = method_named(method.view());
    return invoke(known, arguments);
  }

  template <Name property>
  [[nodiscard]] Any get() const {
    return call<"beans.XPropertySet::getPropertyValue">(property.view());
  }
  template <Name property>
  void set(const Any& value) const {
    call<"beans.XPropertySet::setPropertyValue">(property.view(), value);
  }

 private:
  struct Method {
    Type interface;
    const typelib_InterfaceMethodTypeDescription* description;
  };
  static Method method_named(std::string_view name);

  [[nodiscard]] Any field(const Field& field) const;
  [[nodiscard]] bool offers(Type interface) const;
  Any invoke(const Method& method, std::span<Any> arguments) const;

  uno_Any raw_;
};

/// The fields that are not named have their defaults.
template <Name name, Name... names, class... Values>
Any structure(const Values&... values) {
  Any made(nullptr, type<name>());
  (made.set_field(field_of(type<name>(), names.view()), Any(values)), ...);
  return made;
}

/// Of `count` copies of the elements, or of defaults if those are null.
Any list_of(Type list, const void* elements, std::size_t count);
Any list_of(Type list, const std::vector<Any>& items);

template <Name name>
Any list(const std::vector<Any>& items) {
  return list_of(type<name>(), items);
}

template <class Element>
std::span<Element> elements(const void* list) {
  uno_Sequence* sequence = *static_cast<uno_Sequence* const*>(list);
  return {reinterpret_cast<Element*>(sequence->elements),
          static_cast<std::size_t>(sequence->nElements)};
}

}  // namespace sitcalc::uno
