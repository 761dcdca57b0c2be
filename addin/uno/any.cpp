#include "uno/any.hpp"

#include <new>
#include <utility>

#include "uno/text.hpp"

namespace sitcalc::uno {
namespace {

template <class Plain>
Plain converted(const Any& value, Type wanted) {
  Plain plain{};
  value.assign_to(&plain, wanted);
  return plain;
}

std::size_t size_of(Type type) { return static_cast<std::size_t>(description(type).nSize); }

}  // namespace

Any::Any(std::size_t number) : Any(static_cast<std::int32_t>(narrowed(number))) {}

Any::Any(std::string_view text) : Any(Text(text).place(), type<"string">()) {}

Any& Any::operator=(const Any& other) {
  if (this == &other) return *this;
  runtime().uno_any_destruct(&raw_, nullptr);
  runtime().uno_type_any_construct(&raw_, other.raw_.pData, other.raw_.pType, nullptr);
  return *this;
}

bool Any::is_object() const {
  return is(typelib_TypeClass_INTERFACE) && *static_cast<void**>(raw_.pData) != nullptr;
}

bool Any::offers(Type interface) const {
  const Any other(nullptr, interface);
  return is_object() && runtime().uno_type_assignData(other.raw_.pData, interface, raw_.pData,
                                                      raw_.pType, nullptr, nullptr, nullptr) != 0;
}

Any Any::as(Type wanted) const {
  if (wanted->eTypeClass == typelib_TypeClass_ANY || is_same(wanted, raw_.pType)) return *this;
  Any other(nullptr, wanted);
  assign_to(other.raw_.pData, wanted);
  return other;
}

void Any::assign_to(void* place, Type wanted) const {
  if (wanted->eTypeClass == typelib_TypeClass_SHORT && is(typelib_TypeClass_LONG)) {
    const std::int32_t number = *static_cast<std::int32_t*>(raw_.pData);
    if (std::in_range<std::int16_t>(number)) {
      *static_cast<std::int16_t*>(place) = static_cast<std::int16_t>(number);
      return;
    }
  }
  if (runtime().uno_type_assignData(place, wanted, raw_.pData, raw_.pType, nullptr, nullptr,
                                    nullptr) == sal_False)
    throw Failure(utf8(raw_.pType->pTypeName) + " is no " + utf8(wanted->pTypeName));
}

void Any::construct_at(void* place, Type wanted) const {
  if (wanted->eTypeClass == typelib_TypeClass_ANY) {
    runtime().uno_type_any_construct(static_cast<uno_Any*>(place), raw_.pData, raw_.pType, nullptr);
  } else {
    runtime().uno_type_copyData(place, as(wanted).raw_.pData, wanted, nullptr);
  }
}

bool Any::flag() const { return converted<sal_Bool>(*this, type<"boolean">()) != sal_False; }

std::int32_t Any::whole() const {
  if (is(typelib_TypeClass_ENUM)) return *static_cast<std::int32_t*>(raw_.pData);
  return converted<std::int32_t>(*this, type<"long">());
}

std::int64_t Any::large() const { return converted<std::int64_t>(*this, type<"hyper">()); }

double Any::number() const { return converted<double>(*this, type<"double">()); }

std::string Any::text() const {
  return utf8(*static_cast<rtl_uString**>(as(type<"string">()).raw_.pData));
}

std::string_view Any::bytes() const {
  if (!is<"[]byte">()) throw Failure(utf8(raw_.pType->pTypeName) + " is no list of bytes");
  const std::span all = elements<char>(raw_.pData);
  return {all.data(), all.size()};
}

std::vector<Any> Any::items() const {
  Type element = element_of(raw_.pType);
  const std::size_t size = size_of(element);
  const std::span all = elements<char>(raw_.pData);
  std::vector<Any> items;
  items.reserve(all.size());
  for (std::size_t i = 0; i < all.size(); ++i) items.emplace_back(all.data() + i * size, element);
  return items;
}

std::vector<std::string> Any::texts() const {
  std::vector<std::string> texts;
  for (const Any& item : items()) texts.push_back(item.text());
  return texts;
}

Any Any::field(const Field& field) const {
  return {static_cast<char*>(raw_.pData) + field.offset, field.type};
}

// NOLINTNEXTLINE(readability-make-member-function-const): it writes through the pointer.
void Any::set_field(const Field& field, const Any& value) {
  value.assign_to(static_cast<char*>(raw_.pData) + field.offset, field.type);
}

Any list_of(Type list, const void* elements, std::size_t count) {
  uno_Sequence* made = nullptr;
  if (runtime().uno_type_sequence_construct(&made, list, const_cast<void*>(elements),
                                            narrowed(count), nullptr) == sal_False)
    throw std::bad_alloc();
  Any owner(&made, list);
  runtime().uno_type_destructData(&made, list, nullptr);
  return owner;
}

Any list_of(Type list, const std::vector<Any>& items) {
  Type element = element_of(list);
  const std::size_t size = size_of(element);
  Any made = list_of(list, nullptr, items.size());
  char* next = elements<char>(made.raw().pData).data();
  for (const Any& item : items) item.assign_to(std::exchange(next, next + size), element);
  return made;
}

}  // namespace sitcalc::uno
