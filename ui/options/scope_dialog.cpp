#include "ui/options/scope_dialog.h"

#include "engine/base/tr.h"
#include "ui/common/plain_text.h"
#include "ui/common/views.h"

#include <QDialogButtonBox>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>

namespace Quench::Ui {
namespace {

void addChoice(QListWidget &list, const QString &name, bool ticked)
{
    const QList<QListWidgetItem *> present = list.findItems(name, Qt::MatchExactly);
    QListWidgetItem *item = present.isEmpty() ? new QListWidgetItem(name, &list) : present.first();
    item->setCheckState(ticked ? Qt::Checked : Qt::Unchecked);
}

QListWidget *createChoiceList(const QString &name, const QStringList &known,
                              const QStringList &ticked)
{
    auto *list = new QListWidget;
    list->setAccessibleName(name);
    list->setItemDelegate(new ToneDelegate(list));
    for (const QString &choice : known + ticked)
        addChoice(*list, choice, ticked.contains(choice));
    return list;
}

QStringList tickedChoices(const QListWidget &list)
{
    QStringList names;
    for (int row = 0; row < list.count(); ++row) {
        if (list.item(row)->checkState() == Qt::Checked)
            names << list.item(row)->text();
    }
    return names;
}

} // namespace

ScopeDialog::ScopeDialog(const QuenchOptions &options, const QStringList &templates,
                         const QStringList &databases, const QStringList &schemas, QWidget *parent)
    : QDialog(parent)
    , m_templates(createChoiceList(Tr::tr("Templates"), templates, options.templates))
    , m_databases(createChoiceList(Tr::tr("Databases"), databases, options.databases))
    , m_schemas(createChoiceList(Tr::tr("Schemas"), schemas, options.schemas))
{
    setWindowTitle(Tr::tr("Templates and Databases"));
    auto *other = new QLineEdit;
    other->setAccessibleName(Tr::tr("Another database"));
    other->setPlaceholderText(Tr::tr("Another database, by name"));
    connect(other, &QLineEdit::editingFinished, this, [this, other] {
        if (!other->text().isEmpty())
            addChoice(*m_databases, other->text(), true);
        other->clear();
    });
    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    auto *grid = new QGridLayout(this);
    grid->addWidget(faintLabel(Tr::tr("Tick what to plan and quench. A list with no tick allows "
                                      "all. WhatIf finds the databases for the list.")),
                    0, 0, 1, 3);
    grid->addWidget(headingLabel(Tr::tr("Templates"), 1), 1, 0);
    grid->addWidget(headingLabel(Tr::tr("Databases"), 1), 1, 1);
    grid->addWidget(m_templates, 2, 0, 2, 1);
    grid->addWidget(m_databases, 2, 1);
    grid->addWidget(other, 3, 1);
    QLabel *schemasHeading = headingLabel(Tr::tr("Schemas"), 1);
    grid->addWidget(schemasHeading, 1, 2);
    grid->addWidget(m_schemas, 2, 2, 2, 1);
    schemasHeading->setHidden(m_schemas->count() == 0);
    m_schemas->setHidden(m_schemas->count() == 0);
    grid->addWidget(buttons, 4, 0, 1, 3);
    resize(680, 400);
}

void ScopeDialog::applyTo(QuenchOptions &options) const
{
    options.templates = tickedChoices(*m_templates);
    options.databases = tickedChoices(*m_databases);
    options.schemas = tickedChoices(*m_schemas);
}

QString scopeText(const QuenchOptions &options)
{
    QString databases =
        options.databases.isEmpty()
            ? Tr::tr("All databases")
            : counted(options.databases.size(), Tr::tr("%1 database"), Tr::tr("%1 databases"));
    if (!options.schemas.isEmpty())
        databases +=
            ", " + counted(options.schemas.size(), Tr::tr("%1 schema"), Tr::tr("%1 schemas"));
    if (options.templates.isEmpty())
        return databases;
    return Tr::tr("%1 of %2")
        .arg(databases,
             counted(options.templates.size(), Tr::tr("%1 template"), Tr::tr("%1 templates")));
}

} // namespace Quench::Ui
