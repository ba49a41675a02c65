#include "engine/base/tr.h"
#include "engine/dialects/postgresql/definitions.h"
#include "engine/dialects/postgresql/inventory/inventory_reader.h"
#include "engine/dialects/postgresql/sql_text.h"

namespace Quench::Postgres {
namespace {

ScriptKind scriptKindOf(const QString &word)
{
    static const QHash<QString, ScriptKind> kinds{
        {"schema", ScriptKind::Schema},
        {"extension", ScriptKind::Extension},
        {"type", ScriptKind::Type},
        {"collation", ScriptKind::Collation},
        {"text search", ScriptKind::TextSearch},
        {"operator", ScriptKind::Operator},
        {"function", ScriptKind::Function},
        {"trigger function", ScriptKind::TriggerFunction},
        {"window function", ScriptKind::WindowFunction},
        {"procedure", ScriptKind::Procedure},
        {"aggregate", ScriptKind::Aggregate},
        {"view", ScriptKind::View},
        {"trigger", ScriptKind::Trigger},
        {"rule", ScriptKind::Rule},
        {"attachment", ScriptKind::Attachment},
    };
    return kinds.value(word, ScriptKind::Settings);
}

QString guarded(const QString &condition, const QString &statement)
{
    if (condition.isEmpty())
        return statement;
    return doBlock("BEGIN\n    IF " + condition + " THEN\n        " + statement
                   + ";\n    END IF;\nEND");
}

// A table's default may call a function whose body names that table.
bool hasUncheckedBody(ScriptKind kind)
{
    return kind == ScriptKind::Function || kind == ScriptKind::TriggerFunction
           || kind == ScriptKind::Procedure;
}

// Gathers each object's statements, in the order in which they come.
class ScriptCollector
{
public:
    void add(Fields fields);

    QList<ScriptedObject> objects;

private:
    std::map<std::tuple<ScriptKind, ObjectName, QString>, qsizetype> m_positions;
};

void ScriptCollector::add(Fields fields)
{
    const ScriptedObject named{
        scriptKindOf(fields.text()), {fields.text(), fields.text()}, fields.text()};
    const QString condition = fields.text();
    const QString statement = fields.text();
    const QString word = fields.text();
    const QString identity = fields.text();

    QStringList statements;
    const auto [entry, isNew] =
        m_positions.try_emplace({named.kind, named.name, named.qualifier}, objects.size());
    if (isNew)
        objects << named;
    ScriptedObject &object = objects[entry->second];
    if (isNew && !statement.isEmpty() && !word.isEmpty())
        object.dropSql = "DROP " + word + " IF EXISTS " + identity;
    if (hasUncheckedBody(named.kind))
        statements << "SET check_function_bodies = off";
    if (!statement.isEmpty())
        statements << guarded(
            condition, hasUncheckedBody(named.kind) ? statement : withoutArrayCasts(statement));
    statements << commentIfAny(word + ' ' + identity, fields.optionalText());
    object.sql += (isNew ? "" : "\n") + statements.join(";\n\n") + ";\n";
}

QString reasonOf(const QString &code, const QString &detail)
{
    if (code == u"grants")
        return Tr::tr("Its privileges are not extracted: %1").arg(detail);
    if (code == u"owner")
        return Tr::tr("What it owns will belong to the role that deploys.");
    if (code == u"clause")
        return Tr::tr("It is extracted without %1.").arg(detail);
    if (code == u"database")
        return Tr::tr("Its %1 is not extracted.").arg(detail);
    if (code == u"invalid")
        return Tr::tr("It is invalid, so it is left out.");
    if (code == u"inherited")
        return Tr::tr("The columns that it only inherits are declared as its own too.");
    if (code == u"twice")
        return Tr::tr("The table both declares and inherits it, and will only inherit it.");
    if (code == u"hook")
        return Tr::tr("It is in the tracking schema, which is not extracted.");
    return Tr::tr("Objects of this kind are not extracted.");
}

} // namespace

// With an empty search path the server names every schema, so the scripts work under any.
Status readScripts(Wire &wire, const QStringList &schemas, Inventory &inventory)
{
    static const QStringList queries{
        "schemas",     "types",       "routines",   "aggregates",       "operators",
        "text_search", "views",       "late_views", "scripted_columns", "triggers",
        "attachments", "given_names", "settings",   "comments"};
    Statements statements{{"SET LOCAL search_path = ''"}};
    for (const QString &query : queries)
        statements << inventoryQuery(query, schemas);
    statements << inventoryQuery("omissions", schemas);
    Result<QList<Answer>> answers = wire.readCatalog(statements);
    if (!answers.ok())
        return answers.diagnostics();

    const Answer omissions = answers->takeLast();
    for (int row = 0; row < omissions.rowCount(); ++row) {
        Fields fields = omissions.row(row);
        const QString code = fields.text();
        inventory.omitted << Omission{fields.text(), reasonOf(code, fields.text()),
                                      code == u"owner" || code == u"grants"};
    }
    ScriptCollector collector;
    for (const Answer &answer : std::as_const(*answers)) {
        for (int row = 0; row < answer.rowCount(); ++row)
            collector.add(answer.row(row));
    }
    inventory.scripted = collector.objects;
    return {};
}

} // namespace Quench::Postgres
