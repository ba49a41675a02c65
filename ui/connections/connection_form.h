#pragma once

#include "ui/connections/connection.h"

#include <QTabWidget>

class QCheckBox;
class QComboBox;
class QLineEdit;
class QSpinBox;

namespace Quench::Ui {

class TokenGrid;

// Edits a copy of one connection.
class ConnectionForm : public QTabWidget
{
    Q_OBJECT

public:
    ConnectionForm();

    void setConnection(const Connection &shown);
    Connection connection() const; // With the secrets that the user typed.
    void focusName();

signals:
    void labelChanged(); // Its name or colour.

private:
    QWidget *createServerTab();
    QWidget *createTlsTab();
    QWidget *createTokenTab();

    Connection m_original;
    QLineEdit *m_name;
    QLineEdit *m_host;
    QSpinBox *m_port;
    QLineEdit *m_user;
    QLineEdit *m_password;
    QCheckBox *m_keychain;
    QLineEdit *m_database;
    QComboBox *m_color;
    QCheckBox *m_production;
    QComboBox *m_tlsMode;
    QMap<QString, QLineEdit *> m_tlsFiles; // By the driver's keyword.
    TokenGrid *m_tokens;
};

} // namespace Quench::Ui
