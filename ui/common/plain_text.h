#pragma once

#include "engine/base/diagnostic.h"

#include <QMessageBox>

class QLabel;

// Qt takes text that looks like HTML for HTML, and "&" for a shortcut. Whatever may hold a name
// from a package or a server is shown through these.
namespace Quench::Ui {

QLabel *plainLabel(const QString &text = {});
QLabel *faintLabel(const QString &text = {});
QLabel *headingLabel(const QString &text = {}, qreal scale = 1.15);

QString plainToolTip(const QString &text);
QString withoutMnemonics(QString text);
QString oneLine(const QString &text); // For a cell of a view.

// The default is the one of `buttons` that loses nothing.
QMessageBox::StandardButton ask(QWidget *parent, const QString &question, const QString &detail,
                                QMessageBox::StandardButtons buttons);
// True if the user chose `offer`, the text of a second button.
bool showFailure(QWidget *parent, const QString &headline, const QString &detail,
                 const QString &offer = {});

// The faults' messages, each with its file if it has one.
QString plainErrorText(const Diagnostics &faults);

} // namespace Quench::Ui
