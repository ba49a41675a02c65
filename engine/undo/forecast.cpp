#include "engine/undo/forecast.h"
#include "engine/diff/sql_names.h"

namespace Quench {
namespace {

template<typename Item, typename Name>
void removeNamed(QList<Item> &items, const Name &name)
{
    items.removeIf([&name](const Item &item) { return item.name == name; });
}

template<typename Item>
void putNamed(QList<Item> &items, const Item &item)
{
    if (Item *namesake = findNamed(items, item.name))
        *namesake = item;
    else
        items << item;
}

template<typename Item>
void setCommentOf(QList<Item> &items, const SetComment &action)
{
    if (Item *item = findNamed(items, action.part))
        item->comment = action.desired;
}

bool leadsWith(const Index &index, const QStringList &columns)
{
    return index.keys.size() >= columns.size()
           && std::ranges::equal(index.keys.first(columns.size()), columns, {}, &IndexKey::column);
}

ObjectName usualSequence(const ObjectName &table, const QString &column)
{
    return {table.schema, table.name + '_' + column + "_seq"};
}

// A sequence that has its column's name follows a rename.
void renameSequences(const Renames &renames, Schema &schema)
{
    for (Table &table : schema.tables) {
        for (Column &column : table.columns) {
            const ObjectName former = usualSequence(renames.liveName(table.name),
                                                    renames.liveName(table.name, column.name));
            if (column.sequence == former)
                column.sequence = usualSequence(table.name, column.name);
        }
    }
}

// What a change does to a table that is there.
struct TableForecast
{
    Table &table;
    const Table &desired;

    void operator()(const AddColumn &action) { putNamed(table.columns, action.column); }
    void operator()(const DropColumn &action) { removeNamed(table.columns, action.column.name); }
    void operator()(const AlterColumn &action) { alterColumn(action.desired); }
    void operator()(const SetColumnTrait &action) { alterColumn(action.desired); }
    void operator()(const AddIndex &action) { putNamed(table.indexes, action.index); }
    void operator()(const DropIndex &action) { removeNamed(table.indexes, action.index.name); }
    void operator()(const DropForeignKey &action)
    {
        removeNamed(table.foreignKeys, action.key.name);
    }
    void operator()(const AddCheck &action) { putNamed(table.checks, action.check); }
    void operator()(const DropCheck &action) { removeNamed(table.checks, action.check.name); }
    void operator()(const AddStatistics &action) { putNamed(table.statistics, action.statistics); }
    void operator()(const AddXmlIndex &action) { putNamed(table.xmlIndexes, action.index); }
    void operator()(const DropXmlIndex &action)
    {
        removeNamed(table.xmlIndexes, action.index.name);
    }
    void operator()(const AddFullTextIndex &action) { table.fullTextIndexes = {action.index}; }
    void operator()(const DropFullTextIndex & /*action*/) { table.fullTextIndexes.clear(); }
    void operator()(const AddPolicy & /*action*/) { table.policies = desired.policies; }
    void operator()(const DropPolicy & /*action*/) { table.policies = desired.policies; }

    void operator()(const SetVersioning &action)
    {
        const ObjectName history{table.name.schema, table.name.name + "_Hist"};
        table.temporal = action.on;
        table.period =
            action.on ? std::optional(SystemPeriod{"ValidFrom", "ValidTo", history}) : std::nullopt;
    }

    void operator()(const ValidateCheck &action)
    {
        if (CheckConstraint *check = findNamed(table.checks, action.check.name))
            check->validated = true;
    }

    void operator()(const ValidateForeignKey &action)
    {
        if (ForeignKey *key = findNamed(table.foreignKeys, action.key.name))
            key->validated = true;
    }

    void operator()(const DropStatistics &action)
    {
        removeNamed(table.statistics, action.statistics.name);
    }

    void operator()(const AlterIndex &action)
    {
        removeNamed(table.indexes, action.current.name);
        table.indexes << action.desired;
    }

    // A server that needs an index for it makes one.
    void operator()(const AddForeignKey &action)
    {
        ForeignKey key = action.key;
        const auto serves = [&key](const Index &index) { return leadsWith(index, key.columns); };
        key.impliedIndex = std::ranges::any_of(table.indexes, serves) ? QString() : key.name;
        putNamed(table.foreignKeys, key);
    }

    void operator()(const RenameForeignKey &action)
    {
        if (ForeignKey *key = findNamed(table.foreignKeys, action.from))
            key->name = action.key.name;
    }

    void operator()(const SetComment &action)
    {
        if (action.subject == CommentOn::Table)
            table.comment = action.desired;
        else if (action.subject == CommentOn::Column)
            setCommentOf(table.columns, action);
        if (action.subject != CommentOn::Index && action.subject != CommentOn::Constraint)
            return;
        setCommentOf(table.indexes, action);
        setCommentOf(table.foreignKeys, action);
        setCommentOf(table.checks, action);
    }

    void operator()(const SetCompression &action)
    {
        if (!action.index)
            table.compression = action.desired;
        else if (Index *index = findNamed(table.indexes, action.index->name))
            index->compression = action.desired;
    }

    void operator()(const AlterTable & /*action*/)
    {
        for (const auto text :
             {&Table::accessMethod, &Table::engine, &Table::rowFormat, &Table::collation}) {
            if (!(desired.*text).isEmpty())
                table.*text = desired.*text;
        }
        for (const auto flag : {&Table::unlogged, &Table::rowSecurity, &Table::forceRowSecurity})
            table.*flag = desired.*flag;
        table.fillFactor = desired.fillFactor;
    }

    // The rest change the schema, or nothing that an undo takes back.
    template<typename Other>
    void operator()(const Other & /*action*/)
    {
    }

    void alterColumn(Column altered)
    {
        const Column *old = findNamed(std::as_const(table.columns), altered.name);
        if (old && !altered.comment)
            altered.comment = old->comment;
        if (old && (altered.serial || altered.identity))
            altered.sequence = old->sequence;
        if (old && altered.serial && old->serial)
            altered.defaultSql = old->defaultSql;
        if (altered.serial && altered.sequence.name.isEmpty())
            altered.sequence = usualSequence(table.name, altered.name);
        if (altered.serial && altered.defaultSql.isEmpty())
            altered.defaultSql = "nextval('" + altered.sequence.name + "')";
        if (altered.storage.isEmpty())
            altered.storage = altered.typeStorage;
        putNamed(table.columns, altered);
    }
};

struct SchemaForecast
{
    DatabaseSnapshot &snapshot;
    const ObjectName &object;
    const PlatformRules &rules;
    const QList<StoredView> &declaredViews;
    Schema &schema = snapshot.inventory.catalog.schema;

    void operator()(const CreateEnum &action) { schema.enums << action.type; }
    void operator()(const CreateDomain &action) { schema.domains << action.domain; }
    void operator()(const AlterDomain &action) { putNamed(schema.domains, action.desired); }
    void operator()(const CreateSequence &action) { schema.sequences << action.sequence; }
    void operator()(const AlterSequence &action) { putNamed(schema.sequences, action.desired); }
    void operator()(const SetEvent &action) { putNamed(schema.events, action.desired); }
    void operator()(const CreateStoredView &action) { putView(action.view); }

    void operator()(const AlterColumn &action)
    {
        if (action.property == ColumnProperty::StopNumbering)
            removeNamed(schema.sequences, action.current.sequence);
    }

    // Statements about a trigger, a rule or a policy name its table. The one that drops it ends so.
    void operator()(const RenameTable &action)
    {
        const QString onTable = " ON " + quotedName(object);
        for (Dependent &dependent : snapshot.dependents) {
            if (dependent.object != object || !dependent.dropSql.contains(u" ON "))
                continue;
            dependent.dropSql = dependent.dropSql.section(" ON ", 0, -2) + onTable;
            dependent.detailSql.replaceInStrings(" ON " + action.from.toText() + ' ',
                                                 onTable + ' ');
        }
    }

    void operator()(const CreateSchema & /*action*/)
    {
        snapshot.inventory.catalog.schemaNames << object.name;
        snapshot.inventory.scripted
            << ScriptedObject{.kind = ScriptKind::Schema,
                              .name = object,
                              .dropSql = "DROP SCHEMA " + rules.quoteName(object.name)};
    }

    void operator()(const CreateTable &action)
    {
        schema.tables << Table{.name = object, .columns = action.table.columns};
    }

    void operator()(const DropTable & /*action*/)
    {
        removeNamed(schema.tables, object);
        snapshot.dependents.removeIf([this](const Dependent &one) { return one.object == object; });
        snapshot.inventory.scripted.removeIf([this](const ScriptedObject &one) {
            const bool hangsOnIt = one.qualifier == object.name || one.qualifier == object.toText();
            return (one.kind == ScriptKind::Trigger || one.kind == ScriptKind::Rule) && hangsOnIt;
        });
    }

    void operator()(const AddPartition &action)
    {
        schema.tables << Table{.name = action.partition.name};
        snapshot.inventory.catalog.parents.insert(action.partition.name, object);
    }

    void operator()(const AddEnumLabel &action)
    {
        if (EnumType *type = findNamed(schema.enums, object))
            type->labels << action.label;
    }

    void operator()(const LiftDependent &action)
    {
        const auto isIt = [&action](const Dependent &one) {
            return one.description == action.dependent.description;
        };
        if (!action.comesBack) {
            removeNamed(schema.storedViews, object);
            snapshot.dependents.removeIf(isIt);
        }
        // How it will read afterwards is unknown, so the undo is to take it for changed.
        for (Dependent &dependent : snapshot.dependents) {
            if (isIt(dependent) && dependent.kind != DependentKind::Policy)
                dependent.createSql.clear();
        }
    }

    void operator()(const RestoreDependent &action)
    {
        if (action.replacement)
            putView(*action.replacement);
    }

    template<typename Other>
    void operator()(const Other & /*action*/)
    {
    }

    QString quotedName(const ObjectName &name) const
    {
        return rules.quoteName(name.schema) + '.' + rules.quoteName(name.name);
    }

    // The diff drops a stored view as the dependent that it is.
    void putView(const StoredView &view)
    {
        if (!findNamed(std::as_const(schema.storedViews), view.name)) {
            const QString keyword =
                snapshot.server.capabilities.clustersRows ? "VIEW" : "MATERIALIZED VIEW";
            snapshot.dependents << Dependent{.kind = DependentKind::StoredView,
                                             .description = view.name.toText(),
                                             .object = view.name,
                                             .usedAs = view.name,
                                             .dropSql =
                                                 "DROP " + keyword + ' ' + quotedName(view.name)};
        }
        putNamed(schema.storedViews, view);
        for (Dependent &dependent : snapshot.dependents) {
            for (const StoredView &used :
                 dependent.usedAs == view.name ? declaredViews : QList<StoredView>()) {
                if (used.name != view.name
                    && mentionsAny(rules, view.definitionSql, {used.name.name}))
                    dependent.uses << Reference{used.name};
            }
        }
    }
};

} // namespace

void applyForecast(DatabaseSnapshot &snapshot, const TablePlan &plan, const PlatformRules &rules)
{
    Schema &schema = snapshot.inventory.catalog.schema;
    applyRenames(plan.pair->renames(), rules, schema);
    applyRenames(plan.pair->renames(), snapshot.dependents);
    if (!plan.pair->renames().isEmpty())
        renameSequences(plan.pair->renames(), schema);
    for (const Change &change : plan.changes) {
        std::visit(SchemaForecast{snapshot, change.object, rules, plan.pair->desired().storedViews},
                   change.action);
        const Table *desired = plan.pair->desiredTable(change.object);
        if (Table *table = findNamed(schema.tables, change.object)) {
            std::visit(TableForecast{*table, desired ? *desired : *table}, change.action);
        } else if (StoredView *view = findNamed(schema.storedViews, change.object)) {
            Table parts{.indexes = view->indexes};
            std::visit(TableForecast{parts, parts}, change.action);
            view->indexes = parts.indexes;
        }
    }
}

} // namespace Quench
