#include "engine/import/ddl_text.h"

#include "engine/base/tr.h"
#include "engine/dialect/scratch/statement_words.h"
#include "engine/dialects/scratch_registry.h"

namespace Quench {
namespace {

bool definesSchema(StatementRole role)
{
    return role == StatementRole::Definition || role == StatementRole::StoredCode;
}

} // namespace

bool isToRun(StatementRole role)
{
    return definesSchema(role) || role == StatementRole::Code || role == StatementRole::Setting;
}

DdlText::DdlText(Platform platform)
    : m_rules(scratchRulesFor(platform))
    , m_outline(m_rules.rules())
{
}

Status DdlText::add(const QString &path, const QString &text)
{
    const Result<QList<DumpStatement>> statements = m_rules.readDump(text, path);
    if (!statements.ok())
        return statements.diagnostics();
    DdlFile file{path};
    for (const DumpStatement &statement : *statements) {
        const auto place = [&] {
            return SourceLocation{path, firstLineOf(statement.batch, m_rules.rules())};
        };
        const auto isSame = [&](const auto &known) { return known.first == statement.database; };
        if (definesSchema(statement.role) && !statement.database.isEmpty()
            && std::ranges::none_of(m_databases, isSame))
            m_databases.append({statement.database, place()});
        if (isToRun(statement.role))
            file.statements << statement;
        else if (Tally &tally = m_leftOut[statement.role]; tally.count++ == 0)
            tally.first = place();
    }
    m_files << file;
    return statements.diagnostics() + m_outline.add(*statements, path);
}

Status DdlText::finish() const
{
    if (m_databases.size() > 1) {
        Diagnostic failure =
            error("ddl.databases",
                  Tr::tr("This is for the database %1, but %2 is for %3.")
                      .arg(m_databases[1].first, m_databases[0].second.toText(), database()),
                  m_databases[1].second);
        failure.hint = Tr::tr("Give the SQL of one database at a time.");
        return failure;
    }
    const std::initializer_list<std::pair<StatementRole, QString>> subjects{
        {StatementRole::Access, Tr::tr("Owners and grants are left out: %1, from here on.")},
        {StatementRole::Content, Tr::tr("Rows are left out: %1, from here on.")},
        {StatementRole::Server,
         Tr::tr("Databases, roles and the server's settings are left out: %1, from here on.")}};
    Diagnostics warnings;
    for (const auto &[role, message] : subjects) {
        if (const Tally tally = m_leftOut.value(role); tally.count > 0)
            warnings << warning(
                "ddl.left-out",
                message.arg(counted(tally.count, Tr::tr("%1 statement"), Tr::tr("%1 statements"))),
                tally.first);
    }
    return warnings;
}

int firstLineOf(const Batch &batch, const PlatformRules &rules)
{
    const StatementWords words(batch.sql, rules);
    const qsizetype offset = words.size() > 0 ? words[0].offset : 0;
    return batch.line + static_cast<int>(QStringView(batch.sql).first(offset).count('\n'));
}

} // namespace Quench
