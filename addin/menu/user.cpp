#include "menu/user.hpp"

#include <com/sun/star/awt/MessageBoxButtons.hpp>
#include <com/sun/star/awt/MessageBoxResults.hpp>
#include <com/sun/star/awt/XMessageBoxFactory.hpp>
#include <com/sun/star/awt/XWindow.hpp>
#include <com/sun/star/awt/XWindowPeer.hpp>
#include <com/sun/star/frame/XController.hpp>
#include <com/sun/star/frame/XFrame.hpp>
#include <com/sun/star/lang/XInitialization.hpp>
#include <com/sun/star/system/SystemShellExecuteFlags.hpp>
#include <com/sun/star/system/XSystemShellExecute.hpp>
#include <com/sun/star/ucb/XSimpleFileAccess.hpp>
#include <com/sun/star/ui/dialogs/ExecutableDialogResults.hpp>
#include <com/sun/star/ui/dialogs/TemplateDescription.hpp>
#include <com/sun/star/ui/dialogs/XFilePicker3.hpp>

namespace sitcalc::addin {
namespace {

namespace dialogs = css::ui::dialogs;

class UserAtWindow : public User {
 public:
  explicit UserAtWindow(const Reference<css::frame::XModel>& document)
      : window_(document->getCurrentController()->getFrame()->getContainerWindow()),
        url_(document->getURL()) {}

  void tell(const rtl::OUString& text) override {
    show_box(css::awt::MessageBoxType_INFOBOX, css::awt::MessageBoxButtons::BUTTONS_OK, text);
  }

  bool agrees(const rtl::OUString& question) override {
    namespace buttons = css::awt::MessageBoxButtons;
    return show_box(css::awt::MessageBoxType_QUERYBOX,
                    buttons::BUTTONS_YES_NO | buttons::DEFAULT_BUTTON_NO,
                    question) == css::awt::MessageBoxResults::YES;
  }

  std::vector<rtl::OUString> files_to_import() override {
    const auto picker = make_picker(dialogs::TemplateDescription::FILEOPEN_SIMPLE,
                                    Message("Import Weekly Sheets…"));
    picker->setMultiSelectionMode(sal_True);
    picker->appendFilter(translated(Message("Workbooks and text files")),
                         to_uno("*.ods;*.xlsx;*.xls;*.csv;*.tsv;*.txt"));
    picker->appendFilter(translated(Message("All files")), to_uno("*.*"));
    if (picker->execute() != dialogs::ExecutableDialogResults::OK) return {};
    const auto files = picker->getSelectedFiles();
    return {files.begin(), files.end()};
  }

  rtl::OUString file_to_save(const rtl::OUString& suggested_name) override {
    const auto picker = make_picker(dialogs::TemplateDescription::FILESAVE_SIMPLE,
                                    Message("Save a Copy for Sharing…"));
    const rtl::OUString open_document = to_uno("OpenDocument (.ods)");
    picker->appendFilter(to_uno("Excel (.xlsx)"), to_uno("*.xlsx"));
    picker->appendFilter(open_document, to_uno("*.ods"));
    picker->setDefaultName(suggested_name);
    if (picker->execute() != dialogs::ExecutableDialogResults::OK ||
        !picker->getSelectedFiles().hasElements())
      return {};
    rtl::OUString url = picker->getSelectedFiles()[0];
    if (url.endsWithIgnoreAsciiCase(to_uno(".xlsx")) || url.endsWithIgnoreAsciiCase(to_uno(".ods")))
      return url;
    // The dialog has asked about replacing only the name as it was typed.
    url += to_uno(picker->getCurrentFilter() == open_document ? ".ods" : ".xlsx");
    const bool taken =
        as<css::ucb::XSimpleFileAccess>(create_service("com.sun.star.ucb.SimpleFileAccess"))
            ->exists(url) != sal_False;
    return !taken || agrees(translated(Message("A file of that name exists. Replace it?")))
               ? url
               : rtl::OUString();
  }

  void show_page(const rtl::OUString& url) override {
    as<css::system::XSystemShellExecute>(create_service("com.sun.star.system.SystemShellExecute"))
        ->execute(url, {}, css::system::SystemShellExecuteFlags::URIS_ONLY);
  }

 private:
  sal_Int16 show_box(css::awt::MessageBoxType type, sal_Int32 buttons, const rtl::OUString& text) {
    const auto toolkit =
        as<css::awt::XMessageBoxFactory>(create_service("com.sun.star.awt.Toolkit"));
    return toolkit
        ->createMessageBox(as<css::awt::XWindowPeer>(window_), type, buttons, to_uno("SITcalc"),
                           text)
        ->execute();
  }

  Reference<dialogs::XFilePicker3> make_picker(sal_Int16 kind, const Message& title) {
    auto picker = as<dialogs::XFilePicker3>(create_service("com.sun.star.ui.dialogs.FilePicker"));
    const Any argument(kind);
    as<css::lang::XInitialization>(picker)->initialize({&argument, 1});
    picker->setTitle(translated(title));
    if (url_.startsWith(to_uno("file:")))
      picker->setDisplayDirectory(url_.copy(0, url_.lastIndexOf('/')));
    return picker;
  }

  Reference<css::awt::XWindow> window_;
  rtl::OUString url_;
};

}  // namespace

std::unique_ptr<User> user_at_window(const Reference<css::frame::XModel>& document) {
  return std::make_unique<UserAtWindow>(document);
}

}  // namespace sitcalc::addin
