#pragma once

#include "engine/dialect/soft_delete/code_specs.h"
#include "engine/platform/platform_rules.h"

namespace Quench {

// SQL is built from lines, since indenting finished text would alter a name with a line break.
using SqlLines = QStringList;

SqlLines indented(SqlLines lines);
SqlLines terminated(SqlLines statement);
SqlLines whereAll(const QStringList &conditions);
QString textOf(const SqlLines &lines);

// The error of a restriction or of a guard.
QString refusalText(TriggerKind kind, const SoftLink &link);
QString purgeArgumentsText();
QString dropWord(DeployedObject::Kind kind);

// The sum of a group's counters, given a counter's name with %1 for a table's number.
QString totalOf(const PurgeGroup &group, const QString &counter);

// Whether reactivating some of the table's rows may clear the way for others.
bool guardsItself(const SoftTable &table);

// The conditions that all platforms write alike. Rows are given by their aliases.
class CodePieces
{
public:
    explicit CodePieces(const PlatformRules &rules)
        : m_rules(rules)
    {
    }

    QString column(const QString &row, const QString &name) const;
    QString isActive(const QString &row, const SoftTable &table) const;
    QString isInactive(const QString &row, const SoftTable &table) const;
    QString refersTo(const QString &child, const QString &parent, const ForeignKey &key) const;

    // The assignments that give the row "c" the flag of its parent.
    QString followParent(const SoftLink &link, const QString &parent, const QString &flagSql) const;

    // A SELECT of the rows that make a restriction or a guard refuse `row`. `hint` follows the
    // alias.
    QString obstacles(TriggerKind kind, const SoftLink &link, const QString &row,
                      const QString &hint = {}) const;

    // That no parent of the row "c" is inactive, but for that of `link`. `source` gives what to
    // select a parent from, where that is not just its table.
    QStringList otherParentsAllow(const SoftLink &link,
                                  QString (*source)(const SoftLink &) = nullptr) const;

    // That the row is inactive since `cutoff` and that nothing refers to it.
    QStringList mayBePurged(const PurgedTable &purged, const QString &row, const QString &cutoff,
                            QString (*source)(const PurgedTable &,
                                              const Referrer &) = nullptr) const;

    SqlLines viewQuery(const ViewSpec &spec, const QString &mark) const;

private:
    const PlatformRules &m_rules;
};

} // namespace Quench
