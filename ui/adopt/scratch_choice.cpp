#include "ui/adopt/scratch_choice.h"

#include "engine/base/tr.h"
#include "engine/dialects/rules_registry.h"
#include "engine/import/ddl_folders.h"
#include "engine/report/json_output.h"
#include "ui/common/banner.h"
#include "ui/common/forms.h"
#include "ui/common/plain_text.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QSettings>

#include <mutex>

namespace Quench::Ui {
namespace {

struct ScratchPasswords
{
    std::mutex mutex;
    QHash<QString, QString> byUrl;
};

ScratchPasswords &scratchPasswords()
{
    static ScratchPasswords passwords;
    return passwords;
}

QString scratchKey(Platform platform)
{
    return "scratch/" + platformId(platform);
}

class ScratchDialog : public QDialog
{
public:
    ScratchDialog(Platform platform, QWidget *parent);

    void accept() override;

private:
    Status keep() const;

    Platform m_platform;
    QLineEdit *m_url = new QLineEdit;
    QLineEdit *m_password = new QLineEdit;
    Banner *m_failure = new Banner;
};

ScratchDialog::ScratchDialog(Platform platform, QWidget *parent)
    : QDialog(parent)
    , m_platform(platform)
{
    setWindowTitle(Tr::tr("Scratch Server for %1").arg(rulesFor(platform).displayName()));
    if (const std::optional<Target> server = chosenScratchServer(platform)) {
        m_url->setText(server->toUrl());
        m_password->setText(server->password);
    }
    m_url->setPlaceholderText(platformId(platform) + "://user@host:port");
    m_url->setMinimumWidth(fontMetrics().averageCharWidth() * 56);
    m_password->setEchoMode(QLineEdit::Password);
    m_password->setPlaceholderText(Tr::tr("Kept until the window closes"));
    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    auto *form = new QFormLayout(this);
    form->setSizeConstraint(QLayout::SetFixedSize);
    form->addRow(faintLabel(Tr::tr("Imports, DDL folders and rehearsals make databases there, and "
                                   "drop them afterwards.\nWithout one they use a sandbox, which "
                                   "SQL Server does not have.")));
    addField(form, Tr::tr("&URL"), m_url);
    addField(form, Tr::tr("&Password"), m_password);
    form->addRow(m_failure);
    form->addRow(buttons);
}

Status ScratchDialog::keep() const
{
    const QString url = m_url->text().trimmed();
    if (url.isEmpty()) {
        QSettings().remove(scratchKey(m_platform));
        return {};
    }
    const Result<Target> server = parseTargetUrl(url);
    if (!server.ok())
        return server.diagnostics();
    if (server->platform != m_platform)
        return error("scratch.platform",
                     Tr::tr("The URL must begin with %1://.").arg(platformId(m_platform)));
    QSettings().setValue(scratchKey(m_platform), server->toUrl());
    const std::scoped_lock lock(scratchPasswords().mutex);
    scratchPasswords().byUrl.insert(server->toUrl(), server->password.isEmpty() ? m_password->text()
                                                                                : server->password);
    return {};
}

void ScratchDialog::accept()
{
    if (const Status kept = keep(); kept.ok())
        QDialog::accept();
    else
        m_failure->say(Tone::Danger, plainErrorText(kept.diagnostics()));
}

} // namespace

std::optional<Target> chosenScratchServer(Platform platform)
{
    const QString url = QSettings().value(scratchKey(platform)).toString();
    Result<Target> server = parseTargetUrl(url);
    if (!server.ok())
        return std::nullopt;
    const std::scoped_lock lock(scratchPasswords().mutex);
    server->password = scratchPasswords().byUrl.value(url);
    return *server;
}

void showScratchDialog(QWidget *parent, Platform platform)
{
    auto *dialog = new ScratchDialog(platform, parent);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->open();
}

Package withDdlReadOnScratch(Package package, const std::stop_token &stop, const EventSink &events)
{
    if (!hasUnreadDdl(package))
        return package;
    Result<Package> read =
        withDdlRead(package, {chosenScratchServer(package.product.platform), stop, events});
    if (read.ok())
        return std::move(*read);
    package.problems << read.diagnostics();
    return package;
}

} // namespace Quench::Ui
