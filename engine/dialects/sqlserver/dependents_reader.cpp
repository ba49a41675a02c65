#include "engine/base/tr.h"
#include "engine/dialects/sqlserver/catalog_reader.h"
#include "engine/dialects/sqlserver/definitions.h"
#include "engine/dialects/sqlserver/property_sql.h"
#include "engine/dialects/sqlserver/rules.h"
#include "engine/dialects/sqlserver/sql_text.h"
#include "engine/platform/sql_lexer.h"

// Only what is schema-bound stands in the way of a change.
namespace Quench::SqlServer {
namespace {

// The stored text keeps the name that the module was created with, even after sp_rename, and that
// name may lack its schema.
QString definitionUnder(const ObjectName &name, QString definition)
{
    const QList<Lexeme> words = significantLexemes(definition, rules().facts().syntax);
    const auto kind = std::ranges::find_if(words, [](const Lexeme &word) {
        return word.isWord("VIEW") || word.isWord("FUNCTION") || word.isWord("TRIGGER");
    });
    const qsizetype first = kind - words.begin() + 1;
    if (first + 2 >= words.size())
        return definition.trimmed();
    const bool hasSchema = words[first + 1].isSymbol('.');
    const Lexeme &last = words[hasSchema ? first + 2 : first];
    const ObjectName written{hasSchema ? rules().unquoteName(words[first].text)
                                       : rules().defaultSchema(),
                             rules().unquoteName(last.text)};
    if (written != name)
        definition.replace(words[first].offset, last.end() - words[first].offset, quoted(name));
    return definition.trimmed();
}

class DependentsReader
{
public:
    void takeModule(Fields row);
    void takeUse(Fields row);
    void takeGrant(Fields row);
    void takeTrigger(Fields row);
    void takeProperty(Fields row);
    void takeOtherIndex(Fields row);
    void takeComputedPermission(Fields row);

    QList<Dependent> dependents;

private:
    Dependent *find(qint64 id);

    QHash<qint64, qsizetype> m_positions;
};

Dependent *DependentsReader::find(qint64 id)
{
    return m_positions.contains(id) ? &dependents[m_positions[id]] : nullptr;
}

void DependentsReader::takeModule(Fields row)
{
    m_positions.insert(row.number(), dependents.size());
    const ObjectName name = row.objectName();
    const QString type = row.text();
    const bool isView = type == "V";
    Dependent module{.description =
                         (isView ? Tr::tr("view %1") : Tr::tr("routine %1")).arg(name.toText()),
                     .object = name,
                     .usedAs = name};
    // An encrypted module has no text, and one that is compiled natively cannot be in a
    // transaction.
    const std::optional<QString> definition = row.optionalText();
    if (definition && (isView || type == "FN" || type == "IF" || type == "TF")) {
        module.kind = isView ? DependentKind::StoredView : DependentKind::Routine;
        module.dropSql = (isView ? "DROP VIEW " : "DROP FUNCTION ") + quoted(name);
        module.createSql << definitionUnder(name, *definition);
    }
    if (const QString owner = row.text(); !owner.isEmpty())
        module.accessSql << "ALTER AUTHORIZATION ON OBJECT::" + quoted(name) + " TO "
                                + quoted(owner);
    dependents << module;
}

// A user that is no module is a security policy, or a constraint or column that calls a function.
void DependentsReader::takeUse(Fields row)
{
    const qint64 id = row.number();
    const ObjectName name = row.objectName();
    const QString kind = row.text().toLower().replace('_', ' ');
    if (!m_positions.contains(id)) {
        m_positions.insert(id, dependents.size());
        dependents << Dependent{.description = kind + ' ' + name.toText(), .object = name};
    }
    find(id)->uses << Reference{.relation = row.objectName(), .column = row.text()};
}

void DependentsReader::takeGrant(Fields row)
{
    Dependent *module = find(row.number());
    if (!module)
        return;
    const QString state = row.text();
    const QString permission = row.text();
    const QString column = row.text();
    static const QHash<QString, QString> verbs{{"D", "DENY"}, {"R", "REVOKE"}};
    const QString verb = verbs.value(state, "GRANT");
    (column.isEmpty() ? module->accessSql : module->detailSql)
        << QString("%1 %2 ON OBJECT::%3%4 TO %5%6")
               .arg(verb, permission, quoted(module->object),
                    column.isEmpty() ? QString() : " (" + quoted(column) + ')', quoted(row.text()),
                    state == "W" ? " WITH GRANT OPTION" : "");
}

void DependentsReader::takeTrigger(Fields row)
{
    Dependent *view = find(row.number());
    if (!view || !view->isRelation())
        return;
    const ObjectName name{view->object.schema, row.text()};
    const bool disabled = row.flag();
    const std::optional<QString> definition = row.optionalText();
    if (!definition) {
        view->kind = DependentKind::Other;
        return;
    }
    view->detailSql << definitionUnder(name, *definition);
    if (disabled)
        view->detailSql << "DISABLE TRIGGER " + quoted(name) + " ON " + quoted(view->object);
}

// Those of a view itself and of its indexes come with the catalog.
void DependentsReader::takeProperty(Fields row)
{
    Dependent *module = find(row.number());
    const QString level = row.text();
    if (!module || level == "INDEX" || (level.isEmpty() && module->isRelation()))
        return;
    const PropertyHolder holder{module->object, module->isRelation() ? "VIEW" : "FUNCTION", level,
                                row.text()};
    const QString name = row.text();
    (level.isEmpty() ? module->accessSql : module->detailSql)
        << addPropertySql(holder, name, row.text());
}

void DependentsReader::takeOtherIndex(Fields row)
{
    const ObjectName table = row.objectName();
    const QString name = row.text();
    dependents << Dependent{.description = Tr::tr("index %1 of %2").arg(name, table.toText()),
                            .object = table,
                            .name = name,
                            .uses = {{table, row.text(), row.text()}}};
}

void DependentsReader::takeComputedPermission(Fields row)
{
    const ObjectName table = row.objectName();
    const QString column = row.text();
    dependents << Dependent{
        .description = Tr::tr("a permission on the column %1 of %2").arg(column, table.toText()),
        .object = table,
        .name = column,
        .uses = {{table, column}}};
}

Status addIndexesOfViews(Wire &wire, QList<Dependent> &dependents)
{
    QList<ObjectName> names;
    for (const Dependent &dependent : std::as_const(dependents)) {
        if (dependent.isRelation())
            names << dependent.object;
    }
    const Result<Catalog> catalog = names.isEmpty() ? Catalog() : readRelations(wire, names);
    if (!catalog.ok())
        return catalog.diagnostics();
    for (Dependent &dependent : dependents) {
        const StoredView *view = findNamed(catalog->schema.storedViews, dependent.object);
        if (!view)
            continue;
        dependent.holdsRows = !view->indexes.isEmpty();
        dependent.createSql << addPropertiesSql({view->name, "VIEW"}, *view);
        for (const Index &index : view->indexes)
            dependent.indexSql << createIndexSql({view->name, "VIEW"}, index);
    }
    return {};
}

} // namespace

Result<QList<Dependent>> readBoundObjects(Wire &wire, const QList<ObjectName> &relations)
{
    using Take = void (DependentsReader::*)(Fields);
    const QList<std::pair<QString, Take>> queries{
        {"bound_modules", &DependentsReader::takeModule},
        {"bound_uses", &DependentsReader::takeUse},
        {"bound_grants", &DependentsReader::takeGrant},
        {"bound_triggers", &DependentsReader::takeTrigger},
        {"properties", &DependentsReader::takeProperty},
        {"other_indexes", &DependentsReader::takeOtherIndex},
        {"computed_permissions", &DependentsReader::takeComputedPermission},
    };
    QStringList names{"bound_scope"};
    for (const auto &[name, take] : queries)
        names << name;
    const Result<NamedRows> rows = readScoped(wire, relations, names);
    if (!rows.ok())
        return rows.diagnostics();
    DependentsReader reader;
    for (const auto &[name, take] : queries) {
        for (const Row &row : rows->value(name))
            (reader.*take)(Fields(row));
    }
    if (const Status added = addIndexesOfViews(wire, reader.dependents); !added.ok())
        return added.diagnostics();
    return reader.dependents;
}

} // namespace Quench::SqlServer
