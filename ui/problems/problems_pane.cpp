#include "ui/problems/problems_pane.h"

#include "engine/base/tr.h"
#include "ui/common/icons.h"
#include "ui/common/plain_text.h"
#include "ui/common/theme.h"

#include <QHeaderView>

namespace Quench::Ui {

ProblemsPane::ProblemsPane()
    : ItemView(Tr::tr("Problems"))
{
    m_model.setHorizontalHeaderLabels({Tr::tr("Problem"), Tr::tr("Place")});
    setModel(&m_model);
    setRootIsDecorated(false);
    setHeaderHidden(true);
    setSelectionMode(ExtendedSelection);
    setPlaceholder(Tr::tr("No problems in the package."));
    header()->setStretchLastSection(false);
    header()->setSectionResizeMode(0, QHeaderView::Stretch);
    header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
    header()->setMaximumSectionSize(2000);

    const auto jump = [this](const QModelIndex &index) {
        emit locationActivated(m_problems.value(index.row()).location);
    };
    connect(this, &QTreeView::activated, this, jump);
    connect(this, &QTreeView::clicked, this, jump);
}

void ProblemsPane::setProblems(const Diagnostics &problems)
{
    Diagnostics sorted = problems;
    std::ranges::stable_sort(sorted, std::greater(), &Diagnostic::severity);
    if (sorted == m_problems)
        return;
    m_problems = sorted;
    m_model.setRowCount(0);
    for (const Diagnostic &problem : std::as_const(m_problems)) {
        const QString subject = problem.object.isEmpty() ? "" : problem.object + ": ";
        QStandardItem *message = textItem(subject + problem.message + ' ' + problem.hint,
                                          signOf(toneOf(problem.severity)));
        message->setToolTip(plainToolTip(problem.toText()));
        message->setAccessibleText(problem.toText());
        m_model.appendRow({message, textItem(problem.location.toText(), {}, Tone::Faint)});
    }
}

} // namespace Quench::Ui
