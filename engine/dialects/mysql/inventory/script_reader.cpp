#include "engine/base/tr.h"
#include "engine/dialect/faults.h"
#include "engine/dialects/mysql/inventory/inventory_reader.h"
#include "engine/dialects/mysql/sql_text.h"
#include "engine/platform/batch_builder.h"

#include <QRegularExpression>

namespace Quench::MySql {
namespace {

// A CREATE statement, with the account that the server put into it taken out.
struct Definition
{
    QString sql;
    QString definer;
};

Definition withoutDefiner(const QString &sql)
{
    const QList<Lexeme> words = wordsOf(sql);
    qsizetype from = -1;
    for (qsizetype i = 0; i < words.size(); ++i) {
        if (from < 0 && matchesWords(words, i, "DEFINER ="))
            from = i;
        if (!matchesWords(words, i, "SQL|VIEW|FUNCTION|PROCEDURE|TRIGGER|AGGREGATE"))
            continue;
        if (from < 0)
            break;
        const qsizetype account = words[from + 1].end();
        return {sql.left(words[from].offset) + sql.mid(words[i].offset),
                sql.mid(account, words[i].offset - account).trimmed()};
    }
    return {sql};
}

QString viewScript(const QString &sql)
{
    static const QRegularExpression usual(
        "^CREATE (?:ALGORITHM=UNDEFINED |(ALGORITHM=\\w+ ))(?:SQL SECURITY DEFINER )?");
    return QString(sql).replace(usual, "CREATE OR REPLACE \\1") + ";\n";
}

// The server keeps a trigger's statement as it was typed, with the database of that day.
QString withPortableHead(const QString &sql, const QString &database)
{
    const QList<Lexeme> words = wordsOf(sql);
    for (qsizetype i = 0; i < words.size(); ++i) {
        if (matchesWords(words, i, "FOR EACH ROW"))
            return withoutDatabase(sql.left(words[i].offset), database) + sql.mid(words[i].offset);
    }
    return sql;
}

QString delimited(const QString &sql)
{
    QString delimiter = "//";
    while (sql.contains(delimiter))
        delimiter += '/';
    return "DELIMITER " + delimiter + '\n' + sql + '\n' + delimiter + "\nDELIMITER ;\n";
}

class ScriptWriter
{
public:
    ScriptWriter(const ScriptBasis &basis, Inventory &inventory)
        : m_basis(basis)
        , m_inventory(inventory)
    {
    }

    void add(const Program &program, const Row &shown);

private:
    QString scriptOf(const Program &program, const ScriptedObject &object, const QString &sql,
                     const QString &mode);
    void omit(const Program &program, const QString &reason)
    {
        m_inventory.omitted << Omission{program.word.toLower() + ' ' + program.name, reason};
    }

    const ScriptBasis &m_basis;
    Inventory &m_inventory;
    QSet<QString> m_definers;
    QHash<QString, qsizetype> m_firstTriggers; // By what fires them.
};

QString ScriptWriter::scriptOf(const Program &program, const ScriptedObject &object,
                               const QString &sql, const QString &mode)
{
    if (object.kind == ScriptKind::View)
        return viewScript(sql);
    if (object.kind == ScriptKind::Sequence)
        return "CREATE SEQUENCE IF NOT EXISTS " + sql.section(' ', 2) + ";\n";
    const QString portable =
        object.kind == ScriptKind::Trigger ? withPortableHead(sql, m_basis.database) : sql;
    if (withoutDatabase(portable, m_basis.database) != portable)
        omit(program, Tr::tr("It names the database %1, and will do so wherever it is deployed.")
                          .arg(m_basis.database));
    // A program always runs in the mode that it was made in.
    const bool isUsual = mode == m_basis.usualMode && !m_firstTriggers.contains(program.firing);
    const QString setMode = isUsual ? QString() : "SET sql_mode = " + literal(mode) + ";\n";
    // A routine that is dropped takes the privileges on it along.
    if (object.kind != ScriptKind::Trigger && m_basis.replacesRoutines)
        return setMode + delimited("CREATE OR REPLACE " + portable.section(' ', 1));
    if (object.kind != ScriptKind::Trigger) {
        m_inventory.omitted << Omission{
            program.word.toLower() + ' ' + program.name,
            Tr::tr("Each quench drops and creates it, which revokes the privileges on it. Add "
                   "their GRANTs to its script."),
            true};
    }
    return setMode + object.dropSql + ";\n\n" + delimited(portable);
}

void ScriptWriter::add(const Program &program, const Row &shown)
{
    static const QHash<QString, ScriptKind> kinds{{"VIEW", ScriptKind::View},
                                                  {"SEQUENCE", ScriptKind::Sequence},
                                                  {"FUNCTION", ScriptKind::Function},
                                                  {"PROCEDURE", ScriptKind::Procedure},
                                                  {"TRIGGER", ScriptKind::Trigger}};
    if (!kinds.contains(program.word)) {
        omit(program, Tr::tr("Objects of this kind are not extracted."));
        return;
    }
    ScriptedObject object{.kind = kinds[program.word],
                          .name = {QString(), program.name},
                          .dropSql = "DROP " + program.word + " IF EXISTS " + quoted(program.name)};
    const bool hasMode = object.kind != ScriptKind::View && object.kind != ScriptKind::Sequence;
    const Definition definition = withoutDefiner(textAt(shown, hasMode ? 2 : 1));
    if (definition.sql.isEmpty()) {
        if (!m_inventory.unseen.contains(object.kind))
            m_inventory.unseen << object.kind;
        omit(program, Tr::tr("The server does not show its definition to this role."));
        return;
    }
    if (!definition.definer.isEmpty() && !m_definers.contains(definition.definer)) {
        m_definers << definition.definer;
        m_inventory.omitted << Omission{
            "definer " + definition.definer,
            Tr::tr("What runs as this account will run as the one that deploys."), true};
    }
    object.sql = scriptOf(program, object, definition.sql, textAt(shown, 1));

    // Triggers fire in the order in which they were made, so those of one event share a script.
    if (m_firstTriggers.contains(program.firing)) {
        m_inventory.scripted[m_firstTriggers[program.firing]].sql += '\n' + object.sql;
        return;
    }
    if (object.kind == ScriptKind::Trigger)
        m_firstTriggers.insert(program.firing, m_inventory.scripted.size());
    m_inventory.scripted << object;
}

} // namespace

Status readScripts(Wire &wire, const QList<Program> &programs, const ScriptBasis &basis,
                   Inventory &inventory)
{
    QList<Probe> probes;
    for (const Program &program : programs)
        probes << Probe{"SHOW CREATE " + program.word + ' ' + quoted(program.name)};
    const QList<Result<Rows>> answers = wire.probe(probes);
    ScriptWriter writer(basis, inventory);
    for (qsizetype i = 0; i < programs.size(); ++i) {
        if (Fault::isCircumstantial(answers[i].diagnostics()))
            return answers[i].diagnostics();
        writer.add(programs[i], answers[i].ok() ? answers[i]->value(0) : Row());
    }
    std::ranges::sort(inventory.unseen);
    return {};
}

} // namespace Quench::MySql
