#pragma once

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

// The first of `buttons` that is safe, Cancel or No, is the default.
QMessageBox::StandardButton ask(QWidget *parent, const QString &question, const QString &detail,
                                QMessageBox::StandardButtons buttons);
void showFailure(QWidget *parent, const QString &headline, const QString &detail);

} // namespace Quench::Ui
