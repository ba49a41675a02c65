#include "ui/connections/sandbox_commands.h"

#include "engine/base/tr.h"
#include "engine/sandbox/databases.h"
#include "ui/common/background.h"
#include "ui/common/plain_text.h"
#include "ui/common/prompt.h"
#include "ui/connections/sandbox_service.h"

#include <QApplication>
#include <QClipboard>

namespace Quench::Ui {
namespace {

void withSandbox(SandboxService &sandbox, QWidget *window,
                 const std::function<void(const Target &)> &use)
{
    sandbox.whenReady(window, [window, use](const Result<Target> &target) {
        if (target.ok())
            use(*target);
        else
            showFailure(window, Tr::tr("The sandbox could not be started."), target.errorText());
    });
}

void createInSandbox(const Target &target, const QString &name, QWidget *window,
                     const Notifier &notify)
{
    runInBackground(
        window, [target, name] { return createDatabase(target, name); },
        [window, name, notify](const Status &created) {
            if (created.ok())
                notify(Tr::tr("The sandbox now has a database named %1.").arg(name));
            else
                showFailure(window, Tr::tr("The database was not created."), created.errorText());
        });
}

} // namespace

void startSampleServer(SandboxService &sandbox, QWidget *window)
{
    sandbox.requireSample();
    withSandbox(sandbox, window, [](const Target &) {});
}

void askForSandboxDatabase(SandboxService &sandbox, QWidget *window, const Notifier &notify)
{
    const Prompt request{.question = Tr::tr("Name of the new database:"),
                         .context = Tr::tr("A template finds its databases by name, so give one "
                                           "that its identification script looks for.")};
    prompt(window, request, window, [&sandbox, window, notify](const std::optional<QString> &name) {
        if (!name || name->isEmpty())
            return;
        withSandbox(sandbox, window, [window, notify, chosen = *name](const Target &target) {
            createInSandbox(target, chosen, window, notify);
        });
    });
}

void copySandboxUrl(SandboxService &sandbox, QWidget *window, const Notifier &notify)
{
    withSandbox(sandbox, window, [notify](const Target &target) {
        QApplication::clipboard()->setText(target.toUrl());
        notify(Tr::tr("Copied the sandbox's URL, for psql or the quench command."));
    });
}

} // namespace Quench::Ui
