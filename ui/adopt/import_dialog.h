#pragma once

#include "engine/import/import.h"

#include <QDialog>

class QComboBox;
class QLineEdit;
class QListWidget;

namespace Quench::Ui {

class Banner;

// Asks which SQL is to become a new package, and where.
class ImportDialog : public QDialog
{
    Q_OBJECT

public:
    explicit ImportDialog(QWidget *parent);

    void addSources(const QStringList &paths);
    ImportRequest request() const;

    // Shows the dialog again, as it was left.
    void showFailure(const Diagnostics &problems);

    void accept() override;

private:
    QLayout *createSourceRow();
    QLayout *createFolderRow();
    QLayout *createPlatformRow();
    Platform platform() const;
    QString obstacle() const;

    QListWidget *m_sources;
    QComboBox *m_platform;
    QLineEdit *m_database;
    QLineEdit *m_folder;
    Banner *m_failure;
};

} // namespace Quench::Ui
