#pragma once

#include "engine/base/diagnostic.h"
#include "ui/common/views.h"

#include <QStandardItemModel>

namespace Quench::Ui {

// What is wrong with the package, errors first.
class ProblemsPane : public ItemView
{
    Q_OBJECT

public:
    ProblemsPane();

    void setProblems(const Diagnostics &problems);

signals:
    void locationActivated(const Quench::SourceLocation &location);

private:
    QStandardItemModel m_model;
    Diagnostics m_problems; // One to a row.
};

} // namespace Quench::Ui
