#pragma once

#include "engine/extract/extract.h"

#include <QDialog>

class QComboBox;
class QFormLayout;
class QLineEdit;
class QTableWidget;

namespace Quench::Ui {

class Banner;
class Studio;

// Asks what to extract. The connection that is picked here becomes the window's target.
class ExtractDialog : public QDialog
{
    Q_OBJECT

public:
    enum class Purpose { NewPackage, OpenPackage };

    ExtractDialog(Studio &studio, Purpose purpose);

    // Without the server, which comes with the login.
    ExtractRequest request() const;
    void showFailure(const Diagnostics &faults); // And itself again.
    void accept() override;

private:
    void addSourceRows();
    void addNewPackageRows();
    void addTemplateRow();
    void addDataRows();
    void fillConnections();
    void listDatabases();
    void followDatabase();
    void followRows();
    DataOptions dataOptions() const;
    QString faultOfFields() const;

    Studio &m_studio;
    Purpose m_purpose;
    QFormLayout *m_form;
    QComboBox *m_connection;
    QComboBox *m_database;
    QLineEdit *m_schemas;
    QComboBox *m_rows;
    QComboBox *m_merge;
    QTableWidget *m_tables;
    Banner *m_failure;
    // Each of these is for one purpose only.
    QLineEdit *m_folder = nullptr;
    QComboBox *m_checks = nullptr;
    QComboBox *m_template = nullptr;
    QString m_parentFolder;
};

} // namespace Quench::Ui
