#include "ui/connections/driver_options_form.h"

#include "engine/base/tr.h"
#include "ui/common/forms.h"
#include "ui/common/icons.h"

#include <QAction>
#include <QComboBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QRegularExpression>

namespace Quench::Ui {
namespace {

void addFileChooser(QLineEdit *field)
{
    QAction *browse = field->addAction(icon("open"), QLineEdit::TrailingPosition);
    browse->setText(Tr::tr("Choose a file"));
    QObject::connect(browse, &QAction::triggered, field, [field] {
        const QString path =
            QFileDialog::getOpenFileName(field, field->accessibleName(), field->text());
        if (!path.isEmpty())
            field->setText(path);
    });
}

} // namespace

DriverOptionsForm::DriverOptionsForm()
    : m_form(new QFormLayout(this))
    , m_mode(new QComboBox)
    , m_others(new QPlainTextEdit)
{
    m_others->setPlaceholderText(Tr::tr("name=value, one to a line, as in a target's URL"));
    m_others->setTabChangesFocus(true);
    addField(m_form, Tr::tr("&Mode"), m_mode);
    addField(m_form, Tr::tr("Other options"), m_others);
}

void DriverOptionsForm::setOptions(Platform platform, QMap<QString, QString> options)
{
    m_choices = tlsChoicesOf(platform);
    showMode(options);
    showFields(options);
    QStringList lines;
    for (const auto &[name, value] : options.asKeyValueRange())
        lines << name + '=' + value;
    m_others->setPlainText(lines.join('\n'));
}

// This and showFields() take out of `options` what they show.
void DriverOptionsForm::showMode(QMap<QString, QString> &options)
{
    m_mode->clear();
    for (const TlsMode &mode : std::as_const(m_choices.modes)) {
        m_mode->addItem(mode.label);
        QMap<QString, QString> withMode = options;
        withMode.insert(mode.options);
        if (withMode == options)
            m_mode->setCurrentIndex(m_mode->count() - 1);
    }
    for (const QString &name : m_choices.modes[m_mode->currentIndex()].options.keys())
        options.remove(name);
}

void DriverOptionsForm::showFields(QMap<QString, QString> &options)
{
    for (QLineEdit *field : std::exchange(m_fields, {}))
        m_form->removeRow(field);
    QWidget *previous = m_mode;
    for (const TlsField &choice : std::as_const(m_choices.fields)) {
        auto *field = new QLineEdit(options.take(choice.keyword));
        field->setAccessibleName(choice.label);
        if (choice.isFile)
            addFileChooser(field);
        m_form->insertRow(m_form->rowCount() - 1, choice.label, field);
        setTabOrder(std::exchange(previous, field), field);
        m_fields << field;
    }
}

QMap<QString, QString> DriverOptionsForm::options() const
{
    QMap<QString, QString> options;
    for (const QString &line : m_others->toPlainText().split('\n')) {
        if (!line.trimmed().isEmpty())
            options.insert(line.section('=', 0, 0).trimmed(), line.section('=', 1).trimmed());
    }
    options.insert(m_choices.modes.value(m_mode->currentIndex()).options);
    for (qsizetype i = 0; i < m_fields.size(); ++i) {
        if (!m_fields[i]->text().isEmpty())
            options.insert(m_choices.fields[i].keyword, m_fields[i]->text());
    }
    return options;
}

Status checkOptions(const QMap<QString, QString> &options)
{
    static const QRegularExpression wellFormed(R"(^\w[\w ]*$)");
    static const QRegularExpression secret("password|pwd|secret|token",
                                           QRegularExpression::CaseInsensitiveOption);
    for (const auto &[name, value] : options.asKeyValueRange()) {
        if (!wellFormed.match(name).hasMatch() || value.isEmpty())
            return error("connection.option",
                         Tr::tr("Write the option %1 as name=value.").arg(name));
        if (secret.match(name).hasMatch()) {
            return error("connection.option",
                         Tr::tr("Options are stored in a file, so %1 cannot be one.").arg(name));
        }
    }
    return {};
}

} // namespace Quench::Ui
