#include "configuration.hpp"

#include <boost/property_tree/xml_parser.hpp>
#include <sstream>

#include "cells/language.hpp"

namespace sitcalc::idl {

ptree& add_named(ptree& parent, const char* element, std::string_view name) {
  ptree& child = parent.add_child(element, {});
  child.put("<xmlattr>.oor:name", std::string(name));
  return child;
}

ptree& add_entry(ptree& set, std::string_view name) {
  ptree& entry = add_named(set, "node", name);
  entry.put("<xmlattr>.oor:op", "replace");
  return entry;
}

ptree& add_value(ptree& node, std::string_view property, std::string_view value) {
  return add_named(node, "prop", property).add("value", std::string(value));
}

void add_translated(ptree& node, std::string_view property, const Message& text) {
  ptree& values = add_named(node, "prop", property);
  values.add("value", text.text()).put("<xmlattr>.xml:lang", "en-US");
  for (const std::string_view language : languages) {
    values.add("value", in_language(text, language))
        .put("<xmlattr>.xml:lang", std::string(language));
  }
}

std::string configuration_file(std::string_view component, const ptree& nodes) {
  ptree file;
  ptree& root = add_named(file, "oor:component-data", component);
  root.put("<xmlattr>.oor:package", "org.openoffice.Office");
  root.put("<xmlattr>.xmlns:oor", "http://openoffice.org/2001/registry");
  root.insert(root.end(), nodes.begin(), nodes.end());
  std::ostringstream out;
  write_xml(out, file, boost::property_tree::xml_writer_make_settings<std::string>(' ', 1));
  return out.str();
}

}  // namespace sitcalc::idl
