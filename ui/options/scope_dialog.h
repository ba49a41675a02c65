#pragma once

#include "engine/settings/quench_options.h"

#include <QDialog>

class QListWidget;

namespace Quench::Ui {

// Narrows a run to some templates, databases and schemas.
class ScopeDialog : public QDialog
{
public:
    ScopeDialog(const QuenchOptions &options, const QStringList &templates,
                const QStringList &databases, const QStringList &schemas, QWidget *parent);

    void applyTo(QuenchOptions &options) const;

private:
    QListWidget *m_templates;
    QListWidget *m_databases;
    QListWidget *m_schemas;
};

QString scopeText(const QuenchOptions &options); // "All databases"

} // namespace Quench::Ui
