#pragma once

#include "engine/base/result.h"
#include "ui/connections/tls_choices.h"

#include <QWidget>

class QComboBox;
class QFormLayout;
class QLineEdit;
class QPlainTextEdit;

namespace Quench::Ui {

// Edits a target's options: those for TLS in fields, and any others as text.
class DriverOptionsForm : public QWidget
{
public:
    DriverOptionsForm();

    void setOptions(Platform platform, QMap<QString, QString> options);
    QMap<QString, QString> options() const;

private:
    void showMode(QMap<QString, QString> &options);
    void showFields(QMap<QString, QString> &options);

    TlsChoices m_choices;
    QFormLayout *m_form;
    QComboBox *m_mode;
    QList<QLineEdit *> m_fields; // One for each of the choices' fields.
    QPlainTextEdit *m_others;
};

// Refuses options that have no value, or that would put a secret into the stored file.
Status checkOptions(const QMap<QString, QString> &options);

} // namespace Quench::Ui
