#include "ui/common/plain_text.h"

#include "engine/report/text_style.h"
#include "ui/common/icons.h"

#include <QApplication>
#include <QLabel>

namespace Quench::Ui {
namespace {

// Enter must lose nothing. Save alone may mean overwriting.
QMessageBox::StandardButton harmlessButton(QMessageBox::StandardButtons buttons)
{
    if (buttons.testFlag(QMessageBox::Save) && buttons.testFlag(QMessageBox::Discard))
        return QMessageBox::Save;
    for (const auto button : {QMessageBox::SaveAll, QMessageBox::No, QMessageBox::Cancel}) {
        if (buttons.testFlag(button))
            return button;
    }
    return QMessageBox::Ok;
}

void fillMessage(QMessageBox &box, Tone tone, const QString &text,
                 QMessageBox::StandardButtons buttons)
{
    box.setWindowTitle(QApplication::applicationDisplayName());
    box.setStandardButtons(buttons);
    box.setIconPixmap(signOf(tone).pixmap(32));
    // The informative text would be taken for HTML whatever the format, so it is not used.
    box.setTextFormat(Qt::PlainText);
    box.setText(printable(text).trimmed());
    box.setDefaultButton(harmlessButton(buttons));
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
    QMessageBox box(parent);
    fillMessage(box, Tone::Caution, question + "\n\n" + detail, buttons);
    return static_cast<QMessageBox::StandardButton>(box.exec());
}

bool showFailure(QWidget *parent, const QString &headline, const QString &detail,
                 const QString &offer)
{
    QMessageBox box(parent);
    fillMessage(box, Tone::Danger, headline + "\n\n" + detail, QMessageBox::Ok);
    box.setEscapeButton(QMessageBox::Ok);
    if (!offer.isEmpty())
        box.addButton(offer, QMessageBox::ActionRole);
    box.exec();
    return box.buttonRole(box.clickedButton()) == QMessageBox::ActionRole;
}

QString plainErrorText(const Diagnostics &faults)
{
    QStringList lines;
    for (const Diagnostic &fault : faults) {
        const QString place = fault.location.toText();
        lines << (place.isEmpty() ? fault.message : place + ": " + fault.message);
    }
    return lines.join('\n');
}

} // namespace Quench::Ui
