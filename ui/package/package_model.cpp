#include "ui/package/package_model.h"

#include "engine/base/tr.h"
#include "ui/common/icons.h"
#include "ui/common/plain_text.h"
#include "ui/common/theme.h"
#include "ui/common/views.h"

namespace Quench::Ui {
namespace {

QIcon kindIcon(ItemKind kind)
{
    switch (kind) {
    case ItemKind::Product:
        return icon("product", Tone::Accent);
    case ItemKind::Template:
        return icon("template", Tone::Accent);
    case ItemKind::Group:
        return icon("folder", Tone::Faint);
    case ItemKind::Table:
        return icon("table", Tone::Faint);
    case ItemKind::Script:
        return icon("script", Tone::Faint);
    case ItemKind::Data:
        return icon("rows", Tone::Faint);
    case ItemKind::Definition:
        return icon("type", Tone::Faint);
    case ItemKind::Other:
        break;
    }
    return icon("file", Tone::Faint);
}

} // namespace

QIcon iconOfKind(ObjectKind kind)
{
    switch (kind) {
    case ObjectKind::Product:
        return kindIcon(ItemKind::Product);
    case ObjectKind::Template:
        return kindIcon(ItemKind::Template);
    case ObjectKind::Table:
    case ObjectKind::MaterializedView:
    case ObjectKind::IndexedView:
        return kindIcon(ItemKind::Table);
    default:
        return kindIcon(ItemKind::Definition);
    }
}

// Works out its data when asked, since most items of a large package are never seen.
class PackageModel::Item : public QStandardItem
{
public:
    struct Marks
    {
        Severity worst = Severity::Note;
        bool unsaved = false;
    };

    explicit Item(const OutlineItem &source)
        : m_source{source.kind, source.label, source.file, source.note, source.folder}
    {
    }

    Item *holder() const { return static_cast<Item *>(parent()); }

    void setMarks(const Marks &marks)
    {
        m_marks = marks;
        emitDataChanged();
    }

    QVariant data(int role) const override
    {
        const bool faulty = m_marks.worst != Severity::Note;
        switch (role) {
        case Qt::DisplayRole:
            return oneLine(m_source.label) + (m_marks.unsaved ? " ●" : "");
        case Qt::DecorationRole:
            return faulty ? signOf(toneOf(m_marks.worst)) : kindIcon(m_source.kind);
        case Qt::ToolTipRole:
            return plainToolTip(description());
        case Qt::AccessibleDescriptionRole:
            return description();
        case toneRole:
            return static_cast<int>(faulty ? toneOf(m_marks.worst) : Tone::Plain);
        case FileRole:
            return m_source.file;
        case PathRole:
            return m_source.file.isEmpty() && m_source.folder.isEmpty() && holder()
                       ? holder()->data(PathRole)
                       : m_source.file + m_source.folder;
        case KeyRole:
            return (holder() ? holder()->data(KeyRole).toString() : "") + '\n' + m_source.label;
        default:
            return {};
        }
    }

private:
    QString description() const
    {
        QStringList lines{m_source.file, m_source.note};
        if (m_marks.unsaved)
            lines << Tr::tr("Has unsaved edits");
        if (m_marks.worst != Severity::Note)
            lines << (m_marks.worst == Severity::Error ? Tr::tr("Has errors")
                                                       : Tr::tr("Has warnings"));
        lines.removeAll(QString());
        return lines.join('\n');
    }

    OutlineItem m_source; // Without its children.
    Marks m_marks;
};

void PackageModel::setOutline(const OutlineItem &root)
{
    clear();
    m_itemsByFile.clear();
    m_marked.clear();
    auto *top = new Item(root);
    QList<std::pair<Item *, const OutlineItem *>> pending{{top, &root}};
    while (!pending.isEmpty()) {
        const auto [holder, source] = pending.takeLast();
        if (!source->file.isEmpty())
            m_itemsByFile.insert(source->file, holder);
        for (const OutlineItem &child : source->children) {
            auto *added = new Item(child);
            holder->appendRow(added);
            pending.append({added, &child});
        }
    }
    appendRow(top);
    refreshMarks();
}

void PackageModel::setProblems(const Diagnostics &problems)
{
    m_problems = problems;
    refreshMarks();
}

void PackageModel::setUnsaved(const QStringList &files)
{
    m_unsaved = files;
    refreshMarks();
}

QModelIndex PackageModel::indexOf(const QString &file) const
{
    return indexFromItem(m_itemsByFile.value(file));
}

void PackageModel::refreshMarks()
{
    QHash<Item *, Item::Marks> marks;
    const auto mark = [this, &marks](const QString &file, Severity severity, bool unsaved) {
        for (Item *leaf : m_itemsByFile.values(file)) {
            for (Item *marked = leaf; marked; marked = marked->holder()) {
                marks[marked].worst = std::max(marks[marked].worst, severity);
                marks[marked].unsaved |= unsaved;
            }
        }
    };
    for (const Diagnostic &problem : std::as_const(m_problems))
        mark(problem.location.file, problem.severity, false);
    for (const QString &file : std::as_const(m_unsaved))
        mark(file, Severity::Note, true);

    const QSet<Item *> now(marks.keyBegin(), marks.keyEnd());
    for (Item *affected : std::exchange(m_marked, now) + now)
        affected->setMarks(marks.value(affected));
}

} // namespace Quench::Ui
