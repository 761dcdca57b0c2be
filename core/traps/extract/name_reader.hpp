#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "cells/text.hpp"
#include "traps/extract/steps.hpp"

namespace sitcalc::traps {

/// Adds cells to a list of names, spelling each distinct value out only once.
class NameReader {
 public:
  explicit NameReader(Names& names) : names_(names) {}

  Id read(const Body& body, Code code) {
    turn_to(body.page);
    if (code == 0) return no_id;
    if (spellings_[code] == no_id) spellings_[code] = names_.spelling_of(body.page.cell(code));
    return names_.count(spellings_[code]);
  }

  /// A name that stands in several columns.
  Id read(const Body& body, Id row, std::span<const Id> columns, std::string_view between) {
    turn_to(body.page);
    std::uint64_t key = 0;
    for (const Id x : columns) key = mixed(mixed(key) + body.code(row, x) + 1);
    const auto [known, added] = joined_.try_emplace(key);
    if (added) {
      std::vector<std::string> texts;
      for (const Id x : columns) {
        if (body.code(row, x) != 0 || between != " ")
          texts.push_back(body.page.text(body.code(row, x)));
      }
      known->second = names_.spelling_of(joined(texts, between));
    }
    return names_.count(known->second);
  }

 private:
  void turn_to(const Page& page) {
    if (page_ == &page) return;
    page_ = &page;
    spellings_.assign(page.values(), no_id);
    joined_.clear();
  }

  Names& names_;
  const Page* page_ = nullptr;
  std::vector<Id> spellings_;
  std::unordered_map<std::uint64_t, Id> joined_;
};

/// A hash of what the observation has in these roles.
inline std::uint64_t hash_of(const Body& body, const Observation& one,
                             std::initializer_list<Role> roles) {
  std::uint64_t key = 0;
  for (const Role role : roles) key = mixed(mixed(key) + body.code(one, role) + 1);
  return key;
}

/// Reads the species, merges their spellings, and marks the rows of those that are not wanted.
void identify_species(const Source& source, const Bodies& bodies, const std::string& asked,
                      Observations& found);

}  // namespace sitcalc::traps
