#include "engine/base/tr.h"
#include "engine/dialects/sqlserver/inventory/inventory_reader.h"
#include "engine/dialects/sqlserver/rules.h"
#include "engine/dialects/sqlserver/sql_text.h"
#include "engine/diff/sql_names.h"
#include "engine/platform/batch_builder.h"

namespace Quench::SqlServer {
namespace {

QString wordOf(ScriptKind kind)
{
    static const QMap<ScriptKind, QString> words{
        {ScriptKind::View, "VIEW"},          {ScriptKind::Procedure, "PROCEDURE"},
        {ScriptKind::Function, "FUNCTION"},  {ScriptKind::Trigger, "TRIGGER"},
        {ScriptKind::DdlTrigger, "TRIGGER"}, {ScriptKind::Sequence, "SEQUENCE"}};
    return words.value(kind);
}

ScriptKind moduleKind(const QString &type, const ObjectName &name)
{
    if (type == u"TR")
        return name.schema.isEmpty() ? ScriptKind::DdlTrigger : ScriptKind::Trigger;
    if (type == u"V")
        return ScriptKind::View;
    return type == u"P" ? ScriptKind::Procedure : ScriptKind::Function;
}

QString nameSql(const ObjectName &name)
{
    return name.schema.isEmpty() ? quoted(name.name) : quoted(name);
}

// The server keeps the statement as it was typed: perhaps with no schema, or with a former name.
QString withOwnHead(const QString &definition, const ScriptedObject &object)
{
    const QList<Lexeme> words = significantLexemes(rules(), definition);
    qsizetype last = matchesWords(words, 0, "CREATE OR ALTER") ? 4 : 2;
    while (words.value(last + 1).isSymbol('.'))
        last += 2;
    if (last >= words.size())
        return {};
    return (definition.left(words.first().offset) + "CREATE OR ALTER " + wordOf(object.kind) + ' '
            + nameSql(object.name) + definition.mid(words[last].end()))
        .trimmed();
}

bool listsColumns(const QString &view)
{
    for (const Lexeme &word : significantLexemes(rules(), view)) {
        if (word.isWord("AS") || word.isSymbol('('))
            return word.isSymbol('(');
    }
    return false;
}

void addModule(Fields row, Inventory &inventory)
{
    ScriptedObject object{.name = row.objectName()};
    object.kind = moduleKind(row.text(), object.name);
    const QString label = wordOf(object.kind).toLower() + ' ' + object.name.toText();
    const QString definition = withOwnHead(row.text(), object);
    if (findNamed(std::as_const(inventory.declared.storedViews), object.name)) {
        if (listsColumns(definition))
            inventory.omitted << Omission{
                label, Tr::tr("It is extracted without the list of its columns' names.")};
        return;
    }
    if (definition.isEmpty()) {
        inventory.omitted << Omission{label, Tr::tr("It is encrypted, or hidden from this login.")};
        if (!inventory.unseen.contains(object.kind))
            inventory.unseen << object.kind;
        return;
    }
    // A module always runs with these two as they were when it was made.
    for (const QString setting : {"ANSI_NULLS", "QUOTED_IDENTIFIER"}) {
        if (!row.flag())
            object.sql += "SET " + setting + " OFF" + batchEnd;
    }
    object.sql += definition + batchEnd;
    const bool isOnDatabase = object.kind == ScriptKind::DdlTrigger;
    if (row.flag())
        object.sql +=
            "DISABLE TRIGGER " + nameSql(object.name) + " ON "
            + (isOnDatabase ? "DATABASE" : quoted(ObjectName{object.name.schema, row.text()}))
            + batchEnd;
    object.dropSql = "DROP " + wordOf(object.kind) + " IF EXISTS " + nameSql(object.name)
                     + (isOnDatabase ? " ON DATABASE" : "");
    inventory.scripted << object;
}

QString propertySql(const ScriptedObject &object, Fields &row)
{
    const QString partKind = row.text();
    const QString part = row.text();
    const QString name = literal(row.text());
    const bool isSchema = object.kind == ScriptKind::Schema;
    QStringList levels{"SCHEMA", isSchema ? object.name.name : object.name.schema};
    if (!isSchema)
        levels << wordOf(object.kind) << object.name.name;
    if (!partKind.isEmpty())
        levels << partKind << part;
    constexpr qsizetype allLevels = 6;
    QStringList arguments;
    for (qsizetype i = 0; i < allLevels; ++i)
        arguments << (i < levels.size() ? literal(levels[i]) : "NULL");
    return QString("IF NOT EXISTS (SELECT 1 FROM sys.fn_listextendedproperty(%1, %3))\n"
                   "    EXEC sys.sp_addextendedproperty %1, %2, %3\n"
                   "ELSE\n"
                   "    EXEC sys.sp_updateextendedproperty %1, %2, %3")
               .arg(name, literal(row.text()), arguments.join(", "))
           + batchEnd;
}

} // namespace

void addModules(const Rows &modules, Inventory &inventory)
{
    for (const Row &row : modules)
        addModule(Fields(row), inventory);
    std::ranges::sort(inventory.unseen);
}

void addProperties(const Rows &properties, Inventory &inventory)
{
    QHash<ObjectName, ScriptedObject *> holders;
    for (ScriptedObject &object : inventory.scripted) {
        if (object.kind == ScriptKind::Schema
            || (object.kind != ScriptKind::DdlTrigger && !wordOf(object.kind).isEmpty()))
            holders.insert(object.name, &object);
    }
    for (const Row &row : properties) {
        Fields fields(row);
        const ObjectName name = fields.objectName();
        if (ScriptedObject *object = holders.value(name))
            object->sql += propertySql(*object, fields);
        else if (name == ObjectName{QString(), rules().defaultSchema()})
            inventory.omitted << Omission{"schema " + name.name,
                                          Tr::tr("Its extended properties are not extracted.")};
    }
}

} // namespace Quench::SqlServer
