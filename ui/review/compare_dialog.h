#pragma once

#include <QDialog>

namespace Quench::Ui {

class PathField;

// Asks for two packages, or two state files.
class CompareDialog : public QDialog
{
public:
    CompareDialog(const QString &before, const QString &after, QWidget *parent);

    QString before() const;
    QString after() const;

private:
    PathField *m_before;
    PathField *m_after;
};

} // namespace Quench::Ui
