#include "engine/compare/differences.h"

#include "engine/store/stored_names.h"
#include "engine/store/value_tree.h"

namespace Quench {
namespace {

using Stored::childOf;
using Stored::Tree;

// The lists whose entries are items of their own, and what one of each is called.
const QHash<QString, QString> &kindsByList()
{
    static const QHash<QString, QString> kinds{
        {"tables", "table"},        {"storedViews", "stored view"},
        {"enums", "enum"},          {"domains", "domain"},
        {"sequences", "sequence"},  {"events", "event"},
        {"columns", "column"},      {"indexes", "index"},
        {"checks", "check"},        {"foreignKeys", "foreign key"},
        {"policies", "policy"},     {"statistics", "statistics"},
        {"deliveries", "delivery"}, {"xmlIndexes", "XML index"},
        {"partitions", "partition"}};
    return kinds;
}

QString textAt(const Tree &object, const QString &key)
{
    const Tree *child = childOf(object, key);
    return child ? child->text : QString();
}

ObjectName nameOfEntry(const Tree &entry)
{
    const Tree *name = childOf(entry, "name");
    if (!name)
        return {{}, textAt(entry, "contentFile")};
    return name->children.empty() ? ObjectName{{}, name->text}
                                  : ObjectName{textAt(*name, "schema"), textAt(*name, "name")};
}

// "a, b descending" for the keys of an index.
QString plainTextOf(const Tree &value)
{
    if (value.kind == JsonKind::Object && value.children.size() <= 2 && childOf(value, "schema"))
        return textAt(value, "schema") + '.' + textAt(value, "name");
    if (value.kind == JsonKind::Object && value.children.empty())
        return "true";

    QStringList parts;
    for (const Tree &child : value.children) {
        const bool needsNoKey = value.kind == JsonKind::Array || child.key == u"name"
                                || child.key == u"column" || child.key == u"expression";
        if (child.kind == JsonKind::Boolean && child.text == u"true")
            parts << child.key;
        else
            parts << (needsNoKey ? QString() : child.key + '=') + plainTextOf(child);
    }
    return parts.isEmpty() ? value.text : parts.join(value.kind == JsonKind::Array ? ", " : " ");
}

bool listsItems(const Tree &member)
{
    return member.kind == JsonKind::Array && kindsByList().contains(member.key)
           && (member.children.empty() || member.children.front().kind == JsonKind::Object);
}

// Gated variants share a name.
QString variantOf(const Tree &entry)
{
    const Tree *declared = childOf(entry, "declared");
    const QString variant = declared ? textAt(*declared, "variant") : QString();
    return variant.isEmpty() ? variant : " (" + variant + ')';
}

class ItemCollector
{
public:
    void addList(const Tree &list, const ObjectName &owner);

    QList<ComparedItem> items;

private:
    void addMembers(const Tree &entry, qsizetype position, const QString &prefix);
};

void ItemCollector::addList(const Tree &list, const ObjectName &owner)
{
    for (const Tree &entry : list.children) {
        ComparedItem item{.kind = kindsByList().value(list.key), .object = nameOfEntry(entry)};
        item.object.name += variantOf(entry);
        if (!owner.name.isEmpty()) {
            item.part = std::exchange(item.object, owner).toText();
            item.belongsToTable = true;
        }
        items << item;
        addMembers(entry, items.size() - 1, {});
    }
}

void ItemCollector::addMembers(const Tree &entry, qsizetype position, const QString &prefix)
{
    for (const Tree &member : entry.children) {
        if (member.key == u"name")
            continue;
        if (listsItems(member))
            addList(member, ObjectName(items[position].object));
        else if (member.key == u"partitioning")
            addMembers(member, position, "partition ");
        else if (member.key == u"definition")
            items[position].sql = member.text;
        else
            items[position].properties.append({prefix + member.key, plainTextOf(member)});
    }
}

// A name that the server made up differs from one database to the next, and means nothing.
Schema withoutMadeUpNames(Schema schema)
{
    for (Table &table : schema.tables) {
        for (CheckConstraint &check : table.checks) {
            if (check.unnamed)
                check.name = '(' + (check.column.isEmpty() ? check.expression : check.column) + ')';
        }
    }
    return schema;
}

} // namespace

QList<ComparedItem> itemsOf(const Schema &schema)
{
    ItemCollector collector;
    const Tree tree = Stored::treeOf(withoutMadeUpNames(schema), Stored::Derived::LeaveOut);
    for (const Tree &list : tree.children)
        collector.addList(list, {});
    return collector.items;
}

QList<ComparedItem> itemsOf(const DatabaseSnapshot &database)
{
    const Inventory &inventory = database.inventory;
    QList<ComparedItem> items = itemsOf(inventory.catalog.schema);
    for (const ScriptedObject &object : inventory.scripted) {
        items << ComparedItem{.kind = Stored::storedName(object.kind),
                              .object = object.name,
                              .part = object.qualifier,
                              .sql = object.sql};
    }

    QMap<QString, QStringList> remarks;
    for (const Omission &omission : inventory.omitted)
        remarks[omission.object] << omission.reason;
    for (const auto &[object, reasons] : remarks.asKeyValueRange())
        items << ComparedItem{.kind = "other", .object = {{}, object}, .sql = reasons.join('\n')};

    for (const AppliedMigration &row : database.tracking.migrations) {
        items << ComparedItem{.kind = "migration",
                              .object = {{}, QString(row.templateName + '/' + row.path)}};
    }
    return items;
}

} // namespace Quench
