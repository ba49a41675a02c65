#include "ui/search/destinations.h"

#include "ui/common/icons.h"

#include <QMenu>
#include <QMenuBar>
#include <QRegularExpression>

namespace Quench::Ui {
namespace {

constexpr size_t mostDestinations = 60;

enum class Sort { File, Command, Column }; // Among equal matches, in this order.

QString withoutAccelerator(QString text)
{
    static const QRegularExpression mark("&(.)");
    return text.replace(mark, "\\1");
}

// Ranks every candidate, and words only the best: a large package has some 60,000.
class Ranking
{
public:
    explicit Ranking(const QString &typed)
        : m_words(QString(typed).replace('.', ' ').split(' ', Qt::SkipEmptyParts))
    {
    }

    void addCommands(const QMenuBar &menus)
    {
        QList<std::pair<QString, QAction *>> pending;
        for (QAction *action : menus.actions())
            pending.append({QString(), action});
        for (qsizetype next = 0; next < pending.size(); ++next) {
            const auto [menuName, action] = pending[next];
            const QString name = withoutAccelerator(action->text());
            if (!action->isEnabled() || !action->isVisible() || action->isSeparator())
                continue;
            if (const QMenu *menu = action->menu()) {
                for (QAction *entry : menu->actions())
                    pending.append({name, entry});
            } else {
                addCommand(name, menuName, action);
            }
        }
    }

    void addFiles(const OutlineItem &outline)
    {
        QList<const OutlineItem *> pending{&outline};
        for (qsizetype next = 0; next < pending.size(); ++next) {
            const OutlineItem *item = pending[next];
            for (const OutlineItem &child : item->children)
                pending << &child;
            if (item->file.isEmpty())
                continue;
            add(Sort::File, item->label, item->file, [item] {
                const bool isTable = item->kind == ItemKind::Table;
                return Destination{item->label,
                                   item->file,
                                   isTable ? icon("table", Tone::Faint) : fileIcon(item->file),
                                   {item->file}};
            });
        }
    }

    void addColumns(const Table &table)
    {
        const QString tableName = table.name.toText();
        for (const Column &column : table.columns) {
            // The table's name alone should not bring all its columns.
            if (m_words.isEmpty() || !column.name.contains(m_words.last(), Qt::CaseInsensitive))
                continue;
            add(Sort::Column, column.name, tableName, [&table, &column] {
                return Destination{column.name, table.name.toText() + " · " + column.type,
                                   icon("column", Tone::Faint), column.declared.location};
            });
        }
    }

    QList<Destination> best()
    {
        const auto kept = static_cast<qsizetype>(std::min(m_matches.size(), mostDestinations));
        std::ranges::partial_sort(m_matches, m_matches.begin() + kept, {}, &Match::rank);
        QList<Destination> destinations;
        for (qsizetype i = 0; i < kept; ++i)
            destinations << m_matches[i].describe();
        return destinations;
    }

private:
    struct Match
    {
        std::tuple<int, Sort, qsizetype, size_t> rank;
        std::function<Destination()> describe;
    };

    void addCommand(const QString &name, const QString &menuName, QAction *action)
    {
        add(Sort::Command, QString(name).remove("…"), menuName, [name, menuName, action] {
            const QString keys = action->shortcut().toString(QKeySequence::NativeText);
            const QIcon sign = action->icon();
            return Destination{.name = name,
                               .detail = keys.isEmpty() ? menuName : menuName + " · " + keys,
                               .sign = sign.isNull() ? icon("command", Tone::Faint) : sign,
                               .command = action};
        });
    }

    // 0 where the last word is the name or its last part, more the less it is. Unset for no match.
    std::optional<int> distanceOf(const QString &name, const QString &context) const
    {
        enum Distance { Whole, Start, Inside, OnlyInContext };
        for (const QString &word : m_words) {
            if (!name.contains(word, Qt::CaseInsensitive)
                && !context.contains(word, Qt::CaseInsensitive))
                return std::nullopt;
        }
        if (m_words.isEmpty())
            return Whole;
        const qsizetype at = name.lastIndexOf(m_words.last(), -1, Qt::CaseInsensitive);
        if (at < 0)
            return OnlyInContext;
        const bool endsName = at + m_words.last().size() == name.size();
        if (endsName && (at == 0 || name[at - 1] == '.'))
            return Whole;
        return at == 0 || !name[at - 1].isLetter() ? Start : Inside;
    }

    void add(Sort sort, const QString &name, const QString &context,
             std::function<Destination()> describe)
    {
        const std::optional<int> distance = distanceOf(name, context);
        const qsizetype length = m_words.isEmpty() ? 0 : name.size(); // The shorter, the nearer.
        if (distance)
            m_matches.push_back({{*distance, sort, length, m_matches.size()}, std::move(describe)});
    }

    QStringList m_words;
    std::vector<Match> m_matches;
};

} // namespace

QIcon fileIcon(const QString &file)
{
    if (file.endsWith(".sql", Qt::CaseInsensitive))
        return icon("script", Tone::Faint);
    return icon(file.endsWith(".tabledata", Qt::CaseInsensitive) ? "rows" : "file", Tone::Faint);
}

QList<Destination> findDestinations(const QString &typed, const PackageSnapshot *snapshot,
                                    const QMenuBar &menus)
{
    const bool wantsCommand = typed.startsWith('>');
    Ranking ranking(typed.mid(wantsCommand ? 1 : 0));
    ranking.addCommands(menus);
    if (snapshot != nullptr && !wantsCommand) {
        ranking.addFiles(snapshot->outline);
        for (const Template &owner : snapshot->package.templates) {
            for (const Table &table : owner.schema.tables)
                ranking.addColumns(table);
        }
    }
    return ranking.best();
}

} // namespace Quench::Ui
