#pragma once

#include "ui/connections/connection.h"

#include <QTabWidget>

class QCheckBox;
class QComboBox;
class QLineEdit;
class QSpinBox;

namespace Quench::Ui {

class DriverOptionsForm;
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
    QWidget *createTokenTab();
    Platform platform() const;
    void showPlatformHints();

    Connection m_original;
    QLineEdit *m_name;
    QComboBox *m_platform;
    QLineEdit *m_host;
    QSpinBox *m_port;
    QLineEdit *m_user;
    QLineEdit *m_password;
    QCheckBox *m_keychain;
    QLineEdit *m_database;
    QComboBox *m_color;
    QCheckBox *m_production;
    DriverOptionsForm *m_options;
    TokenGrid *m_tokens;
};

} // namespace Quench::Ui
