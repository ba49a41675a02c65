#pragma once

#include <QString>

#include <functional>
#include <optional>

class QObject;
class QWidget;

namespace Quench::Ui {

struct Prompt
{
    QString question;
    QString context;
    bool secret = false;
};

// Asks for a line of text without an event loop of its own. The answer is unset on Cancel.
void prompt(QWidget *parent, const Prompt &request, QObject *owner,
            const std::function<void(const std::optional<QString> &)> &done);

} // namespace Quench::Ui
