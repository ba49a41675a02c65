#include "ui/review/changes_page.h"

#include "engine/base/atomic_file.h"
#include "engine/base/tr.h"
#include "engine/compare/change_output.h"
#include "ui/common/banner.h"
#include "ui/common/exporting.h"
#include "ui/common/icons.h"
#include "ui/common/plain_text.h"
#include "ui/common/views.h"
#include "ui/diff/diff_view.h"

#include <QBoxLayout>
#include <QFileInfo>
#include <QGridLayout>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <QSplitter>

namespace Quench::Ui {
namespace {

QByteArray changesAs(const QString &suffix, const ChangeReport &report, const QString &kind)
{
    if (suffix == "json")
        return changesToJson(report, kind);
    return (suffix == "md" ? changesToMarkdown(report) : changesToText(report, {.verbose = true}))
        .toUtf8();
}

QString remarkOn(const Difference &difference)
{
    QStringList lines{differenceTitle(difference)};
    for (const PropertyChange &change : difference.properties)
        lines << oneLine(propertyChangeText(change));
    return lines.join('\n');
}

} // namespace

ChangesPage::ChangesPage(QString title, QString kind)
    : m_title(std::move(title))
    , m_kind(std::move(kind))
    , m_headline(headingLabel())
    , m_sides(faintLabel())
    , m_save(new QPushButton(icon("report"), Tr::tr("Save Report…")))
    , m_banner(new Banner)
    , m_tree(new ItemView(Tr::tr("Changes")))
    , m_name(headingLabel({}, 1))
    , m_remark(faintLabel())
    , m_diff(new DiffView(Tr::tr("Before and after")))
{
    QBoxLayout *column = flushColumn(this);
    column->addWidget(createHeader());
    column->addWidget(m_banner);
    column->addWidget(createBody(), 1);
    setFocusProxy(m_tree);
    connect(m_save, &QPushButton::clicked, this, &ChangesPage::saveReport);
    connect(m_tree->selectionModel(), &QItemSelectionModel::currentChanged, this,
            &ChangesPage::showRow);
}

QWidget *ChangesPage::createHeader()
{
    auto *header = new QWidget;
    auto *grid = new QGridLayout(header);
    grid->setContentsMargins(12, 8, 12, 8);
    grid->setVerticalSpacing(2);
    grid->addWidget(m_headline, 0, 0);
    grid->addWidget(m_sides, 1, 0);
    grid->addWidget(m_save, 0, 1, 2, 1);
    grid->setColumnStretch(0, 1);
    return header;
}

QWidget *ChangesPage::createBody()
{
    m_tree->setModel(&m_model);
    m_tree->setHeaderHidden(true);
    m_tree->header()->setStretchLastSection(false);
    m_tree->header()->setResizeContentsPrecision(60);
    m_tree->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    m_tree->header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);

    auto *detail = new QWidget;
    QBoxLayout *column = flushColumn(detail);
    m_name->setContentsMargins(10, 8, 10, 2);
    m_remark->setContentsMargins(10, 0, 10, 8);
    column->addWidget(m_name);
    column->addWidget(m_remark);
    column->addWidget(m_diff, 1);
    QSplitter *sides = thinSplitter(Qt::Horizontal, m_tree, detail);
    sides->setSizes({1000, 1000});
    return sides;
}

QIcon ChangesPage::tabIcon() const
{
    return icon("change", Tone::Accent);
}

void ChangesPage::showReport(const Result<ChangeReport> &report)
{
    m_report = report.ok() ? *report : ChangeReport{.diagnostics = report.diagnostics()};
    m_headline->setText(report.ok() ? changesHeadline(m_report) : Tr::tr("Nothing was compared"));
    m_sides->setText(report.ok() ? oneLine(changesTitle(m_report)) : QString());
    m_save->setEnabled(report.ok());
    m_banner->hide();
    if (!m_report.diagnostics.isEmpty()) {
        m_banner->say(hasErrors(m_report.diagnostics) ? Tone::Danger : Tone::Caution,
                      toText(m_report.diagnostics.mid(0, 5)));
    }

    m_model.setGroups(m_report.groups);
    m_tree->setPlaceholder(report.ok() ? Tr::tr("Nothing differs.")
                                       : Tr::tr("Mend that, and try again."));
    m_tree->expandAll();
    for (int row = 0; row < m_model.rowCount(); ++row)
        m_tree->setFirstColumnSpanned(row, {}, true);
    showRow({});
    const QModelIndex group = m_model.index(0, 0);
    m_tree->setCurrentIndex(
        m_model.rowCount(group) > 0 && group.isValid() ? m_model.index(0, 0, group) : group);
}

void ChangesPage::showRow(const QModelIndex &index)
{
    const Difference *difference = index.isValid() ? m_model.differenceAt(index) : nullptr;
    m_diff->compare(difference ? difference->before : QString(),
                    difference ? difference->after : QString());
    if (difference) {
        m_name->setText(oneLine(difference->name()));
        m_remark->setText(remarkOn(*difference));
    } else {
        m_name->setText(index.isValid() ? oneLine(groupTitle(m_model.groupAt(index))) : QString());
        m_remark->setText(index.isValid() ? m_model.groupAt(index).names.mid(0, 200).join(", ")
                                          : QString());
    }
}

void ChangesPage::saveReport()
{
    const QString path = askWhereToSave(
        this, m_kind, {Tr::tr("Markdown (*.md)"), Tr::tr("Text (*.txt)"), Tr::tr("JSON (*.json)")});
    if (path.isEmpty())
        return;
    saveInBackground(this, [path, report = m_report, kind = m_kind] {
        return writeAtomically(path, changesAs(QFileInfo(path).suffix().toLower(), report, kind));
    });
}

} // namespace Quench::Ui
