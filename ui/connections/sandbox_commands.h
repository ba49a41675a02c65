#pragma once

#include <QString>

#include <functional>

class QWidget;

// What a user can do to the sandbox. Each starts it if need be, and shows a failure itself.
namespace Quench::Ui {

class SandboxService;

using Notifier = std::function<void(const QString &)>;

void startSampleServer(SandboxService &sandbox, QWidget *window);
void askForSandboxDatabase(SandboxService &sandbox, QWidget *window, const Notifier &notify);
void copySandboxUrl(SandboxService &sandbox, QWidget *window, const Notifier &notify);

} // namespace Quench::Ui
