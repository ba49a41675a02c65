#pragma once

#include "engine/model/platform.h"

#include <QDialog>

class QComboBox;
class QLineEdit;

namespace Quench::Ui {

class Banner;

// Accepting it writes the package.
class NewPackageDialog : public QDialog
{
public:
    NewPackageDialog(QString parentFolder, QWidget *parent);

    QString folder() const;
    Platform platform() const;
    void accept() override;

private:
    void layOut();
    void followName();
    void browse();

    QString m_parentFolder;
    QLineEdit *m_name;
    QComboBox *m_platform;
    QLineEdit *m_database;
    QLineEdit *m_folder;
    Banner *m_failure;
};

} // namespace Quench::Ui
