#include "ui/extract/pull_model.h"

#include "engine/base/tr.h"
#include "ui/common/icons.h"
#include "ui/common/plain_text.h"
#include "ui/common/views.h"

namespace Quench::Ui {
namespace {

constexpr int placeRole = Qt::UserRole + 1;
constexpr int pathRole = Qt::UserRole + 2;
constexpr int remarkRole = Qt::UserRole + 3;

QStandardItem *remarkItem(const QString &text, const QString &remark, Tone tone)
{
    QStandardItem *item = textItem(oneLine(text), signOf(tone));
    item->setData(remark, remarkRole);
    return item;
}

QList<QStandardItem *> fileItems(const Extraction &extraction, FileState state, const QIcon &sign)
{
    QList<QStandardItem *> items;
    for (qsizetype i = 0; i < extraction.differences.size(); ++i) {
        const FileDifference &file = extraction.differences[i];
        if (file.state != state)
            continue;
        const QString text =
            file.kind.isEmpty() ? file.path : Tr::tr("%1 (%2)").arg(file.object, file.kind);
        items << textItem(oneLine(text), sign);
        items.last()->setCheckable(true);
        items.last()->setCheckState(state == FileState::Orphaned ? Qt::Unchecked : Qt::Checked);
        items.last()->setData(i, placeRole);
        items.last()->setData(file.path, pathRole);
    }
    return items;
}

Qt::CheckState stateOfChildren(const QStandardItem &group)
{
    for (int row = 1; row < group.rowCount(); ++row) {
        if (group.child(row)->checkState() != group.child(0)->checkState())
            return Qt::PartiallyChecked;
    }
    return group.child(0)->checkState();
}

} // namespace

void PullModel::addGroup(const QString &title, const QList<QStandardItem *> &items,
                         const QString &remark)
{
    if (items.isEmpty())
        return;
    QStandardItem *group =
        textItem(Tr::tr("%1 (%2)").arg(title, groupedNumber(items.size())), {}, Tone::Strong);
    group->setData(remark, remarkRole);
    group->appendRows(items);
    if (items.first()->isCheckable()) {
        group->setCheckable(true);
        group->setCheckState(stateOfChildren(*group));
    }
    appendRow(group);
}

void PullModel::present(const Extraction &extraction, const Diagnostics &warnings)
{
    clear();
    addGroup(Tr::tr("Different"),
             fileItems(extraction, FileState::Changed, icon("change", Tone::Caution)),
             Tr::tr("Pulling changes these files to say what the database has."));
    addGroup(Tr::tr("Only in the database"),
             fileItems(extraction, FileState::Added, icon("add", Tone::Good)),
             Tr::tr("Pulling adds these files to the package."));
    addGroup(Tr::tr("Only in the package"),
             fileItems(extraction, FileState::Orphaned, icon("remove", Tone::Danger)),
             Tr::tr("The database does not have these objects: they were dropped there, or have "
                    "not been deployed yet. Pulling deletes the ticked files."));
    QList<QStandardItem *> items;
    for (const Diagnostic &problem : warnings)
        items << remarkItem(problem.location.file.section('/', -1), problem.message, Tone::Caution);
    addGroup(Tr::tr("To change by hand"), std::exchange(items, {}),
             Tr::tr("Pulling leaves these as they are."));
    for (const Omission &omission : extraction.omitted)
        items << remarkItem(omission.object, omission.reason, Tone::Accent);
    addGroup(Tr::tr("Not extracted"), items,
             Tr::tr("The database holds these, and the package does not say them."));
    emit ticksChanged();
}

QStringList PullModel::tickedPaths() const
{
    QStringList paths;
    for (int group = 0; group < rowCount(); ++group) {
        for (int row = 0; row < item(group)->rowCount(); ++row) {
            if (const QStandardItem *file = item(group)->child(row);
                file->checkState() == Qt::Checked)
                paths << file->data(pathRole).toString();
        }
    }
    return paths;
}

std::optional<qsizetype> PullModel::differenceAt(const QModelIndex &index)
{
    const QVariant place = index.data(placeRole);
    return place.isValid() ? std::optional<qsizetype>(place.toLongLong()) : std::nullopt;
}

QString PullModel::remarkAt(const QModelIndex &index)
{
    return index.data(remarkRole).toString();
}

// A group's tick and its files' follow each other.
bool PullModel::setData(const QModelIndex &index, const QVariant &value, int role)
{
    if (!QStandardItemModel::setData(index, value, role))
        return false;
    if (role != Qt::CheckStateRole)
        return true;
    QStandardItem *ticked = itemFromIndex(index);
    for (int row = 0; row < ticked->rowCount(); ++row)
        ticked->child(row)->setCheckState(ticked->checkState());
    if (QStandardItem *group = ticked->parent())
        group->setCheckState(stateOfChildren(*group));
    emit ticksChanged();
    return true;
}

} // namespace Quench::Ui
