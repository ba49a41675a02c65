#include "engine/compare/differences.h"

#include "engine/store/stored_names.h"

#include <QRegularExpression>

#include <algorithm>
#include <map>

namespace Quench {
namespace {

// An object sorts before its parts. The count tells apart what has no other distinction.
using ItemKey = std::tuple<ObjectName, bool, QString, QString, int>;
using ItemIndex = std::map<ItemKey, const ComparedItem *>;

ItemIndex indexOfItems(const QList<ComparedItem> &items)
{
    ItemIndex index;
    for (const ComparedItem &item : items) {
        ItemKey key{item.object, item.belongsToTable, item.kind, item.part, 0};
        while (!index.try_emplace(key, &item).second)
            ++std::get<int>(key);
    }
    return index;
}

QString propertyText(const ItemProperty &property)
{
    return property.name + ": " + property.value;
}

QString partLine(const ComparedItem &part)
{
    QStringList texts;
    for (const ItemProperty &property : part.properties)
        texts << propertyText(property);
    return part.kind + ' ' + part.part + "  " + texts.join("; ");
}

// An item's parts follow it in its list.
QString definitionOf(const ComparedItem *item, const QList<ComparedItem> &items, bool withParts)
{
    if (!item)
        return {};
    QStringList lines;
    for (const ItemProperty &property : item->properties)
        lines << propertyText(property);
    if (!item->sql.isEmpty())
        lines << item->sql.trimmed();
    for (qsizetype i = item - items.constData() + 1;
         withParts && !item->belongsToTable && i < items.size() && items[i].belongsToTable; ++i)
        lines << partLine(items[i]);
    return lines.join('\n');
}

// A flag is left out while it has its default, which is then the opposite of the other side's.
QString unsetValue(const QString &other)
{
    if (other == u"true" || other == u"false")
        return other == u"true" ? "false" : "true";
    return {};
}

QList<PropertyChange> changesBetween(const ComparedItem &before, const ComparedItem &after)
{
    QList<PropertyChange> changes;
    for (const ItemProperty &old : before.properties) {
        const ItemProperty *now = findNamed(after.properties, old.name);
        if (!now || now->value != old.value)
            changes.append({old.name, old.value, now ? now->value : unsetValue(old.value)});
    }
    for (const ItemProperty &now : after.properties) {
        if (!findNamed(before.properties, now.name))
            changes.append({now.name, unsetValue(now.value), now.value});
    }
    return changes;
}

// A state names a secret where this run, without the token's value, sees the secret itself.
QString withSecretsNamedAsIn(const QString &stored, const QString &live)
{
    static const QRegularExpression placeholder(R"(\\\{\\\{.+?\\\}\\\})"); // As it is escaped.
    QStringList lines = live.split('\n');
    for (const QString &line : stored.split('\n').filter("{{")) {
        const QString pattern = QRegularExpression::escape(line).replace(placeholder, ".*");
        const QRegularExpression alike(QRegularExpression::anchoredPattern(pattern));
        if (const qsizetype position = lines.indexOf(alike); position >= 0)
            lines[position] = line;
    }
    return lines.join('\n');
}

void hideSecrets(Difference &difference)
{
    difference.after = withSecretsNamedAsIn(difference.before, difference.after);
    difference.properties.removeIf([](const PropertyChange &change) {
        return withSecretsNamedAsIn(change.before, change.after) == change.before;
    });
}

bool isInSchemas(const Difference &difference, const QStringList &schemas)
{
    const ObjectName &object = difference.object;
    return schemas.isEmpty()
           || schemas.contains(difference.kind == u"schema" ? object.name : object.schema);
}

} // namespace

QString Difference::name() const
{
    static const QSet<QString> routines{"function", "procedure",        "aggregate",
                                        "operator", "trigger function", "window function"};
    if (part.isEmpty())
        return object.toText();
    if (routines.contains(kind))
        return object.toText() + '(' + part + ')';
    const bool hangsOnPart = kind == u"trigger" || kind == u"rule";
    return hangsOnPart ? object.name + " on " + part : object.toText() + '.' + part;
}

bool Difference::losesData() const
{
    return change == DifferenceKind::Removed && (kind == u"table" || kind == u"column");
}

QList<Difference> differencesOf(const QList<ComparedItem> &before, const QList<ComparedItem> &after)
{
    std::map<ItemKey, std::pair<const ComparedItem *, const ComparedItem *>> pairs;
    for (const auto &[key, item] : indexOfItems(before))
        pairs[key].first = item;
    for (const auto &[key, item] : indexOfItems(after))
        pairs[key].second = item;

    QList<Difference> differences;
    QSet<ObjectName> onBothSides;
    for (const auto &[key, pair] : pairs) {
        const auto [old, now] = pair;
        const ComparedItem &item = old ? *old : *now;
        const bool stays = old && now;
        if (stays && !item.belongsToTable)
            onBothSides << item.object;
        if ((stays && old->properties == now->properties && old->sql == now->sql)
            || (item.belongsToTable && !onBothSides.contains(item.object)))
            continue;
        const DifferenceKind comesOrGoes = old ? DifferenceKind::Removed : DifferenceKind::Added;
        differences << Difference{.change = stays ? DifferenceKind::Changed : comesOrGoes,
                                  .kind = item.kind,
                                  .object = item.object,
                                  .part = item.part,
                                  .properties =
                                      stays ? changesBetween(*old, *now) : QList<PropertyChange>(),
                                  .before = definitionOf(old, before, !stays),
                                  .after = definitionOf(now, after, !stays)};
    }
    return differences;
}

QSet<QString> kindsHiddenIn(const DatabaseSnapshot &database)
{
    QSet<QString> kinds;
    for (const ScriptKind kind : database.inventory.unseen)
        kinds << Stored::storedName(kind);
    if (database.inventory.catalog.eventsHidden)
        kinds << "event";
    if (database.inventory.hidesTables)
        kinds << "table" << "view";
    if (!database.tracking.readable)
        kinds << "migration";
    return kinds;
}

QList<Difference> differencesOf(const DatabaseSnapshot &before, const DatabaseSnapshot &after,
                                const QStringList &schemas)
{
    QSet<QString> hidden = kindsHiddenIn(before) + kindsHiddenIn(after);
    // The remarks would only say that one of the two roles sees less.
    if (kindsHiddenIn(before) != kindsHiddenIn(after))
        hidden << "other";
    QList<Difference> differences = differencesOf(itemsOf(before), itemsOf(after));
    std::ranges::for_each(differences, hideSecrets);
    differences.removeIf([&](const Difference &difference) {
        const bool isAlike =
            difference.change == DifferenceKind::Changed && difference.before == difference.after;
        return isAlike || hidden.contains(difference.kind) || !isInSchemas(difference, schemas);
    });
    std::ranges::stable_partition(differences,
                                  [](const Difference &one) { return one.kind != u"other"; });
    return differences;
}

} // namespace Quench
