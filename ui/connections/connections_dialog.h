#pragma once

#include "ui/connections/connection.h"

#include <QDialog>

class QListWidget;

namespace Quench::Ui {

class Banner;
class ConnectionForm;
class TargetChoice;

// Edits copies of the saved connections. OK stores them and aims at the one that is shown, if
// it is new.
class ConnectionsDialog : public QDialog
{
public:
    ConnectionsDialog(TargetChoice &targets, QWidget *parent);

    void accept() override;

private:
    void layOut();
    void append(const Connection &connection);
    void addConnection();
    void removeConnection();
    void showRow(int row);
    void keepEdits();
    void testShown();
    void showTestResult(const Result<QString> &server);
    QString firstFault();

    TargetChoice &m_targets;
    QList<Connection> m_connections;
    int m_shownRow = -1;
    int m_tests = 0; // Only the latest counts.
    QListWidget *m_list;
    ConnectionForm *m_form;
    Banner *m_banner;
    QPushButton *m_remove;
    QPushButton *m_test;
};

} // namespace Quench::Ui
