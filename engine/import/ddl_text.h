#pragma once

#include "engine/import/ddl_outline.h"

namespace Quench {

struct DdlFile
{
    QString path; // As messages are to name it.
    QList<DumpStatement> statements;
};

// Files of SQL, cut into the statements that are to run. Needs no server.
class DdlText
{
public:
    explicit DdlText(Platform platform);

    Status add(const QString &path, const QString &text);

    // Fails if the files are for several databases. Warns of the statements that were left out.
    Status finish() const;

    const QList<DdlFile> &files() const { return m_files; }
    const DdlOutline &outline() const { return m_outline; }
    QString database() const { return m_databases.value(0).first; } // If the text names one.

private:
    struct Tally
    {
        qint64 count = 0;
        SourceLocation first;
    };

    const ScratchRules &m_rules;
    QList<DdlFile> m_files;
    DdlOutline m_outline;
    QList<std::pair<QString, SourceLocation>> m_databases;
    QHash<StatementRole, Tally> m_leftOut;
};

// Whether such a statement bears on the schema.
bool isToRun(StatementRole role);

// The line of its first word.
int firstLineOf(const Batch &batch, const PlatformRules &rules);

} // namespace Quench
