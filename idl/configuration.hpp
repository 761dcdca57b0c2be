#pragma once

#include <boost/property_tree/ptree.hpp>
#include <string>
#include <string_view>

#include "sitcalc/message.hpp"

// LibreOffice's configuration files (.xcu).
namespace sitcalc::idl {

using boost::property_tree::ptree;

ptree& add_named(ptree& parent, const char* element, std::string_view name);
/// A node that is added to a set.
ptree& add_entry(ptree& set, std::string_view name);
ptree& add_value(ptree& node, std::string_view property, std::string_view value);
/// With a value for each language.
void add_translated(ptree& node, std::string_view property, const Message& text);

std::string configuration_file(std::string_view component, const ptree& nodes);

}  // namespace sitcalc::idl
