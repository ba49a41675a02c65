#include "ui/common/plain_text.h"

#include "engine/report/text_style.h"
#include "ui/common/icons.h"

#include <QApplication>
#include <QLabel>

namespace Quench::Ui {
namespace {

QMessageBox::StandardButton showMessage(QWidget *parent, Tone tone, const QString &text,
                                        QMessageBox::StandardButtons buttons)
{
    QMessageBox box(QMessageBox::NoIcon, QApplication::applicationDisplayName(), {}, buttons,
                    parent);
    box.setIconPixmap(signOf(tone).pixmap(32));
    // The informative text would be taken for HTML whatever the format, so it is not used.
    box.setTextFormat(Qt::PlainText);
    box.setText(printable(text).trimmed());
    box.setDefaultButton(buttons.testFlag(QMessageBox::No) ? QMessageBox::No : QMessageBox::Cancel);
    return static_cast<QMessageBox::StandardButton>(box.exec());
}

} // namespace

QLabel *plainLabel(const QString &text)
{
    auto *label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    label->setText(text);
    return label;
}

QLabel *faintLabel(const QString &text)
{
    QLabel *label = plainLabel(text);
    label->setProperty("faint", true);
    return label;
}

QLabel *headingLabel(const QString &text, qreal scale)
{
    QLabel *label = plainLabel(text);
    QFont font = label->font();
    font.setBold(true);
    font.setPointSizeF(font.pointSizeF() * scale);
    label->setFont(font);
    return label;
}

QString plainToolTip(const QString &text)
{
    if (text.isEmpty())
        return {};
    constexpr qsizetype longest = 1500;
    return "<p style='white-space:pre-wrap'>" + printable(text.left(longest)).toHtmlEscaped()
           + "</p>";
}

QString withoutMnemonics(QString text)
{
    return text.replace('&', "&&");
}

QString oneLine(const QString &text)
{
    constexpr qsizetype longest = 500;
    return printable(text.left(longest).simplified());
}

QMessageBox::StandardButton ask(QWidget *parent, const QString &question, const QString &detail,
                                QMessageBox::StandardButtons buttons)
{
    return showMessage(parent, Tone::Caution, question + "\n\n" + detail, buttons);
}

void showFailure(QWidget *parent, const QString &headline, const QString &detail)
{
    showMessage(parent, Tone::Danger, headline + "\n\n" + detail, QMessageBox::Ok);
}

} // namespace Quench::Ui
