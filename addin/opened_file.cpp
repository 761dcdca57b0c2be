#include "opened_file.hpp"

#include <boost/algorithm/string/replace.hpp>
#include <com/sun/star/frame/XComponentLoader.hpp>
#include <com/sun/star/io/XInputStream.hpp>
#include <com/sun/star/lang/XInitialization.hpp>
#include <com/sun/star/ucb/XSimpleFileAccess.hpp>
#include <com/sun/star/util/XChangesBatch.hpp>
#include <com/sun/star/util/XCloseable.hpp>
#include <string>
#include <vector>

#include "cells/text_file.hpp"
#include "sitcalc/error.hpp"

namespace sitcalc::addin {
namespace {

std::string bytes_of(const rtl::OUString& url) {
  constexpr sal_Int32 chunk = 1 << 20;
  constexpr std::size_t most = 500'000'000;
  const auto files =
      as<css::ucb::XSimpleFileAccess>(create_service("com.sun.star.ucb.SimpleFileAccess"));
  const auto stream = files->openFileRead(url);
  std::string bytes;
  css::uno::Sequence<sal_Int8> part;
  while (stream->readBytes(part, chunk) > 0) {
    bytes.append(reinterpret_cast<const char*>(part.getConstArray()), place(part.getLength()));
    if (bytes.size() > most)
      throw DomainError("The file is larger than the limit of {0} MB.", most / 1'000'000);
  }
  stream->closeInput();
  return bytes;
}

/// Calc's filter cannot tell the byte order of UTF-16 that has no mark, so it is given UTF-8.
std::string as_utf8(const std::string& bytes, Encoding encoding) {
  std::string text = bytes;
  if (encoding == Encoding::windows_1252) {
    text = from_uno({bytes.data(), index(bytes.size()), RTL_TEXTENCODING_MS_1252});
  } else if (encoding != Encoding::utf8) {
    const auto byte = [&](std::size_t at) { return static_cast<unsigned char>(bytes[at]); };
    const std::size_t low = encoding == Encoding::utf16 ? 0 : 1;
    std::vector<sal_Unicode> units;
    for (std::size_t i = 0; i + 1 < bytes.size(); i += 2)
      units.push_back(static_cast<sal_Unicode>(byte(i + low) | byte(i + 1 - low) << 8U));
    text = from_uno({units.data(), index(units.size())});
  }
  return text;
}

/// Without its pictures, which Calc would fetch, or its own word on the encoding.
std::string as_plain_page(std::string page) {
  for (const char* tag : {"<img", "<meta", "<link", "<base"})
    boost::ireplace_all(page, tag, "<wbr");
  return "\xEF\xBB\xBF" + page.substr(page.starts_with("\xEF\xBB\xBF") ? 3 : 0);
}

Reference<css::io::XInputStream> stream_of(const std::string& bytes, const TextFormat& format) {
  std::string text = as_utf8(bytes, format.encoding);
  if (format.web_page) text = as_plain_page(std::move(text));
  const Any data(css::uno::Sequence<sal_Int8>(reinterpret_cast<const sal_Int8*>(text.data()),
                                              index(text.size())));
  const auto stream = create_service("com.sun.star.io.SequenceInputStream");
  as<css::lang::XInitialization>(stream)->initialize({&data, 1});
  return as<css::io::XInputStream>(stream);
}

/// The settings of Calc's filter for text: separator, quote, UTF-8, first line, columns' types.
std::string filter_options(const TextFormat& format) {
  // A web page's are only its language, and that no text becomes a date.
  if (format.web_page) return "1033 0";
  std::string options =
      std::to_string(int{format.separator}) + (format.separator == ' ' ? "/MRG" : "") + ",34,76,1,";
  for (std::size_t column = 1; column <= format.columns; ++column)
    options += (column > 1 ? "/" : "") + std::to_string(column) + "/2";
  // Should a column be missed, its text still never becomes a formula.
  return options + ",1033,true,false,false,false,false,0,false";
}

void close_quietly(const Reference<css::uno::XInterface>& document) noexcept {
  if (!document.is()) return;
  try {
    // Calc would remember the hidden window's size, one pixel, for the next one that the user
    // opens.
    const auto calc =
        office_settings("Setup/Office/Factories/com.sun.star.sheet.SpreadsheetDocument");
    const auto window = property<rtl::OUString>(calc, "ooSetupFactoryWindowAttributes");
    as<css::util::XCloseable>(document)->close(sal_True);
    set_properties(calc, {{"ooSetupFactoryWindowAttributes", Any(window)}});
    as<css::util::XChangesBatch>(calc)->commitChanges();
  } catch (const css::uno::Exception&) {
    // Whoever forbade it now owns the document.
  }
}

}  // namespace

OpenedFile::OpenedFile(const rtl::OUString& url) {
  Reference<css::lang::XComponent> component;
  try {
    const std::string bytes = bytes_of(url);
    if (bytes.empty()) throw InputError("The file is empty.");
    const auto format = text_format_of(bytes);
    is_text_ = format.has_value();
    constexpr sal_Int16 never = 0;
    // As a template, it is a copy: no lock is taken, and a file that the user has open is left be.
    const auto how =
        format ? named_values(
                     {{"Hidden", Any(true)},
                      {"AsTemplate", Any(true)},
                      {"FilterName", Any(to_uno(format->web_page ? "HTML (StarCalc)"
                                                                 : "Text - txt - csv (StarCalc)"))},
                      {"FilterOptions", Any(to_uno(filter_options(*format)))},
                      {"InputStream", Any(stream_of(bytes, *format))}})
               : named_values({{"Hidden", Any(true)},
                               {"AsTemplate", Any(true)},
                               {"MacroExecutionMode", Any(never)},
                               {"UpdateDocMode", Any(never)}});
    const auto desktop =
        as<css::frame::XComponentLoader>(create_service("com.sun.star.frame.Desktop"));
    component = desktop->loadComponentFromURL(url, to_uno("_blank"), 0, how);
  } catch (const css::uno::Exception&) {
    component.clear();  // The message below says as much as Calc's would.
  }
  document_.set(component, css::uno::UNO_QUERY);
  if (document_.is()) return;
  close_quietly(component);
  throw InputError(
      "Calc cannot open the file as a workbook. It may be missing, damaged, or locked by a "
      "password.");
}

OpenedFile::~OpenedFile() { close_quietly(document_); }

}  // namespace sitcalc::addin
