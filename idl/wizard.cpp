#include <boost/property_tree/ptree.hpp>
#include <boost/property_tree/xml_parser.hpp>
#include <sstream>

#include "cells/text.hpp"
#include "sheet/catalogue.hpp"
#include "writers.hpp"

namespace sitcalc::idl {
namespace {

using boost::property_tree::ptree;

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

void add_text(ptree& node, std::string_view property, std::string_view text) {
  add_named(node, "prop", property)
      .add("value", std::string(text))
      .put("<xmlattr>.xml:lang", "en-US");
}

std::string help_for(const Function& function) {
  std::string help(function.summary);
  if (!function.columns.empty())
    help += " Gives a table: tick Array, or use SIT_PICK for one cell.";
  return help;
}

std::string help_for(const Parameter& parameter) {
  std::string help(parameter.help);
  if (!parameter.choices.empty()) help += " One of: " + joined(parameter.choices) + '.';
  if (!default_of(parameter).empty()) help += " Default: " + default_of(parameter) + '.';
  return help;
}

void add_function(ptree& functions, const Function& function) {
  ptree& entry = add_entry(functions, function.name);
  add_text(entry, "DisplayName", function.name);
  add_text(entry, "Description", help_for(function));
  add_named(entry, "prop", "Category").add("value", "Add-In");
  add_text(entry, "CompatibilityName", function.name);  // The name in an .xls file.
  ptree& parameters = add_named(entry, "node", "Parameters");
  for (const Parameter& parameter : function.parameters) {
    ptree& argument = add_entry(parameters, idl_name(parameter));
    add_text(argument, "DisplayName", parameter.name);
    add_text(argument, "Description", help_for(parameter));
  }
}

}  // namespace

std::string wizard_configuration() {
  ptree file;
  ptree& root = add_named(file, "oor:component-data", "CalcAddIns");
  root.put("<xmlattr>.oor:package", "org.openoffice.Office");
  root.put("<xmlattr>.xmlns:oor", "http://openoffice.org/2001/registry");
  ptree& service = add_entry(add_named(root, "node", "AddInInfo"), service_name);
  ptree& functions = add_named(service, "node", "AddInFunctions");
  for (const Function* function : all_functions()) add_function(functions, *function);
  std::ostringstream out;
  write_xml(out, file, boost::property_tree::xml_writer_make_settings<std::string>(' ', 1));
  return out.str();
}

}  // namespace sitcalc::idl
