#include "ui/shell/welcome_panel.h"

#include "engine/base/tr.h"
#include "engine/dialects/rules_registry.h"
#include "engine/package/package.h"
#include "ui/common/icons.h"
#include "ui/common/plain_text.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QToolButton>

namespace Quench::Ui {
namespace {

qsizetype scriptsIn(const QList<ScriptFolder> &folders)
{
    qsizetype count = 0;
    for (const ScriptFolder &folder : folders)
        count += folder.scripts.size();
    return count;
}

class IconLabel : public QWidget
{
public:
    explicit IconLabel(const QString &name)
        : m_icon(icon(name, Tone::Accent))
    {
        setFixedSize(24, 24);
    }

protected:
    void paintEvent(QPaintEvent * /*event*/) override
    {
        QPainter painter(this);
        m_icon.paint(&painter, rect());
    }

private:
    QIcon m_icon;
};

QLayout *createHint(const QString &sign, const QString &title, const QString &text)
{
    auto *words = new QVBoxLayout;
    words->setSpacing(1);
    words->addWidget(headingLabel(title, 1));
    words->addWidget(faintLabel(text));
    auto *row = new QHBoxLayout;
    row->setSpacing(14);
    row->addWidget(new IconLabel(sign));
    row->addLayout(words, 1);
    return row;
}

QLayout *createButtons(const QList<QAction *> &actions)
{
    auto *row = new QHBoxLayout;
    row->setSpacing(8);
    row->addSpacing(38); // Below the hint's words.
    for (QAction *action : actions) {
        auto *button = new QToolButton;
        button->setDefaultAction(action);
        button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        row->addWidget(button);
    }
    row->addStretch();
    return row;
}

} // namespace

WelcomePanel::WelcomePanel(const QList<QAction *> &firstSteps)
    : m_name(headingLabel({}, 1.8))
    , m_contents(faintLabel())
    , m_note(faintLabel())
{
    auto *column = new QVBoxLayout;
    column->setSpacing(14);
    column->addStretch();
    column->addWidget(m_name);
    column->addWidget(m_contents);
    column->addLayout(createHint("table", Tr::tr("Design tables and write scripts"),
                                 Tr::tr("Choose one in the tree, or add one.")));
    column->addLayout(createButtons(firstSteps));
    column->addLayout(createHint("whatif", Tr::tr("Press WhatIf (F5)"),
                                 Tr::tr("See what would change on the target, with the exact SQL. "
                                        "It writes nothing.")));
    column->addLayout(createHint("quench", Tr::tr("Press Quench (Ctrl+F5)"),
                                 Tr::tr("Review the same plan, then deploy it.")));

    column->addWidget(m_note);
    column->addStretch();

    auto *row = new QHBoxLayout(this);
    row->addStretch(1);
    row->addLayout(column, 3);
    row->addStretch(1);
}

void WelcomePanel::describe(const Package &package)
{
    qsizetype tables = 0;
    qsizetype scripts = scriptsIn(package.product.folders);
    for (const Template &source : package.templates) {
        tables += source.schema.tables.size();
        scripts += scriptsIn(source.folders);
    }
    const QStringList facts{
        rulesFor(package.product.platform).displayName(),
        counted(package.templates.size(), Tr::tr("%1 template"), Tr::tr("%1 templates")),
        counted(tables, Tr::tr("%1 table"), Tr::tr("%1 tables")),
        counted(scripts, Tr::tr("%1 script"), Tr::tr("%1 scripts"))};
    m_name->setText(oneLine(package.product.name));
    m_contents->setText(facts.join("  ·  "));
}

void WelcomePanel::setNote(const QString &note)
{
    m_note->setText(note);
}

} // namespace Quench::Ui
