#include "engine/dialects/mysql/generate/code_writer.h"

#include "engine/dialect/soft_delete/code_pieces.h"
#include "engine/dialects/mysql/rules.h"
#include "engine/dialects/mysql/sql_text.h"
#include "engine/dialects/mysql/types.h"

namespace Quench::MySql {
namespace {

CodePieces pieces()
{
    return CodePieces(rules());
}

// MariaDB replaces the object in one step, so that no write slips past a trigger. MySQL has to drop
// it first. Each server skips the other's comment. The mark is a label, as clients strip comments.
QString programScript(const QString &kind, const ObjectName &name, const SqlLines &head,
                      const SqlLines &body, const QString &mark)
{
    const QString drop = "DROP " + kind + " IF EXISTS " + quoted(name);
    const bool fitsInComment = !name.name.contains('*');
    SqlLines lines{fitsInComment ? "/*!50700 " + drop + " */;" : drop + ';', "DELIMITER //",
                   "CREATE /*M! OR REPLACE */ " + kind + ' ' + quoted(name)};
    lines << head << mark + ": BEGIN" << indented(body) << "END //" << "DELIMITER ;";
    return textOf(lines);
}

SqlLines block(const QString &opening, const SqlLines &body, const QString &closing)
{
    return SqlLines{opening} + indented(body) + SqlLines{closing};
}

SqlLines refusalIf(const QString &condition, const QString &message)
{
    constexpr qsizetype longestMessage = 128;
    return block("IF " + condition + " THEN",
                 {"SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = "
                  + literal(message.left(longestMessage)) + ';'},
                 "END IF;");
}

// MySQL lets a statement read the table that it changes only through a copy, which DISTINCT forces.
QString copyOf(const ObjectName &table, const QStringList &columns)
{
    return "(SELECT DISTINCT " + quotedList(columns) + " FROM " + quoted(table) + ')';
}

QString parentSource(const SoftLink &link)
{
    if (!link.isSelfReference())
        return quoted(link.parent->name());
    QStringList columns = link.key->relatedColumns;
    if (!columns.contains(link.parent->flag, Qt::CaseInsensitive))
        columns << link.parent->flag;
    return copyOf(link.parent->name(), columns);
}

QString referrerSource(const PurgedTable &purged, const Referrer &referrer)
{
    return referrer.table == purged.table->name() ? copyOf(referrer.table, referrer.key->columns)
                                                  : quoted(referrer.table);
}

SqlLines updateChildren(const SoftLink &link, const QString &flagSql, const QStringList &conditions)
{
    SqlLines lines{"UPDATE " + quoted(link.child->name()) + " AS c"};
    lines << pieces().followParent(link, "NEW", flagSql)
          << whereAll(QStringList{pieces().refersTo("c", "NEW", *link.key)} + conditions);
    return terminated(lines);
}

SqlLines reactivateChildren(const SoftLink &link, int toleranceMs)
{
    const CodePieces sql = pieces();
    const QString sameTime =
        QString("ABS(TIMESTAMPDIFF(MICROSECOND, %1, %2)) <= %3 * 1000")
            .arg(sql.column("c", link.child->validFrom), sql.column("OLD", link.parent->validFrom),
                 QString::number(toleranceMs));
    const SqlLines update = updateChildren(link, link.child->activeSql,
                                           QStringList{sql.isInactive("c", *link.child), sameTime}
                                               + sql.otherParentsAllow(link, parentSource));
    return guardsItself(*link.child) ? block("REPEAT", update, "UNTIL ROW_COUNT() = 0 END REPEAT;")
                                     : update;
}

SqlLines statementsFor(const TriggerSpec &spec, const SoftLink &link)
{
    if (spec.kind == TriggerKind::Cascade)
        return updateChildren(link, link.child->inactiveSql, {pieces().isActive("c", *link.child)});
    if (spec.kind == TriggerKind::Reactivation)
        return reactivateChildren(link, spec.toleranceMs);
    // A locking read sees what others have committed since the transaction began.
    return refusalIf("EXISTS (" + pieces().obstacles(spec.kind, link, "NEW")
                         + " LOCK IN SHARE MODE)",
                     refusalText(spec.kind, link));
}

QString triggerScript(const TriggerSpec &spec, const QString &mark)
{
    const QString before = pieces().column("OLD", spec.on->flag);
    const QString after = pieces().column("NEW", spec.on->flag);
    const bool stamps = spec.kind == TriggerKind::Stamp;
    SqlLines body;
    // Throughout a cascade it is the time at which the outermost statement began.
    if (stamps)
        body << "SET " + pieces().column("NEW", spec.on->validFrom) + " = NOW(6);";
    for (const SoftLink &link : spec.links)
        body << statementsFor(spec, link);
    const QString condition =
        stamps ? QString("NOT (%1 <=> %2)").arg(before, after)
               : QString("%1 = %3 AND NOT (%2 <=> %3)").arg(after, before, spec.watchedSql());
    const QString event = QString("%1 UPDATE ON %2 FOR EACH ROW")
                              .arg(QString(stamps ? "BEFORE" : "AFTER"), quoted(spec.on->name()));
    return programScript("TRIGGER", spec.name, {event},
                         block("IF " + condition + " THEN", body, "END IF;"), mark);
}

constexpr auto purgeCounter = "v_count_%1";

// Only recent releases take an alias in a DELETE with a LIMIT.
SqlLines purgeTable(const PurgedTable &purged)
{
    const QString table = quoted(purged.table->name());
    const QString count = QString(purgeCounter).arg(purged.number);
    return SqlLines{"SET v_left = v_limit - " + count + ';', "DELETE FROM " + table}
           + whereAll(pieces().mayBePurged(purged, table, "v_cutoff", referrerSource))
           + SqlLines{"ORDER BY " + pieces().column(table, purged.table->validFrom),
                      "LIMIT v_left;", QString("SET %1 = %1 + ROW_COUNT();").arg(count)};
}

SqlLines purgeGroup(const PurgeGroup &group)
{
    const QString total = totalOf(group, purgeCounter);
    SqlLines lines;
    if (group.repeats)
        lines << "SET v_earlier = " + total + ';';
    for (const PurgedTable &purged : group.tables)
        lines << purgeTable(purged);
    return group.repeats ? block("REPEAT", lines, "UNTIL " + total + " = v_earlier END REPEAT;")
                         : lines;
}

// START TRANSACTION would commit the caller's. Only within one does a savepoint outlive its
// statement.
SqlLines inOneTransaction(const SqlLines &work)
{
    const SqlLines undo{
        "DECLARE CONTINUE HANDLER FOR 1305 BEGIN END; -- A deadlock has undone it all.",
        "IF v_alone THEN ROLLBACK; ELSE ROLLBACK TO SAVEPOINT soft_purge; END IF;"};
    const SqlLines onFailure = block("BEGIN", undo, "END;") << "RESIGNAL;";
    return block("BEGIN",
                 {"DECLARE CONTINUE HANDLER FOR 1305 SET v_alone = TRUE;", "SAVEPOINT soft_purge;",
                  "RELEASE SAVEPOINT soft_purge;"},
                 "END;")
           << "IF v_alone THEN START TRANSACTION; END IF;" << "SAVEPOINT soft_purge;"
           << block("BEGIN",
                    block("DECLARE EXIT HANDLER FOR SQLEXCEPTION BEGIN", onFailure, "END;") + work,
                    "END;")
           << "IF dry_run THEN ROLLBACK TO SAVEPOINT soft_purge; END IF;"
           << "IF v_alone THEN COMMIT; END IF;";
}

QString purgeScript(const PurgeSpec &spec, const QString &mark)
{
    SqlLines body{"DECLARE v_alone BOOLEAN DEFAULT FALSE;", "DECLARE v_cutoff DATETIME(6);",
                  "DECLARE v_limit, v_left, v_earlier BIGINT;"};
    SqlLines report;
    for (const PurgedTable &purged : spec.tables()) {
        const QString count = QString(purgeCounter).arg(purged.number);
        const QString form = report.isEmpty() ? "SELECT %1 AS table_name, %2 AS purged_rows"
                                              : "UNION ALL SELECT %1, %2";
        body << "DECLARE " + count + " BIGINT DEFAULT 0;";
        report << form.arg(literal(purged.table->name().name), count);
    }
    SqlLines deletes;
    for (const PurgeGroup &group : spec.groups)
        deletes << "" << purgeGroup(group);

    body << QString("SET grace_period_days = COALESCE(grace_period_days, %1);").arg(spec.graceDays)
         << QString("SET batch_size = COALESCE(batch_size, %1);").arg(spec.batchSize)
         << refusalIf("grace_period_days < 0 OR batch_size < 0 OR dry_run IS NULL",
                      purgeArgumentsText())
         << "SET v_cutoff = NOW(6) - INTERVAL grace_period_days DAY;"
         << "SET v_limit = IF(batch_size = 0, 9223372036854775807, batch_size);"
         << inOneTransaction(deletes) << terminated(report);
    return programScript(
        "PROCEDURE", spec.name,
        {"(grace_period_days INT, batch_size INT, dry_run BOOLEAN)", "MODIFIES SQL DATA"}, body,
        mark);
}

class Writer final : public CodeWriter
{
public:
    TypeClass classOf(const QString &type) const override
    {
        const SqlType parsed = parseType(type);
        if (parsed.family == TypeFamily::Moment)
            return TypeClass::Moment;
        return parsed.isNumber() ? TypeClass::Number : TypeClass::Other;
    }

    bool cascadesInCircles() const override { return false; }

    bool rollsBack(const Table &table) const override
    {
        return table.engine.isEmpty() || table.engine.compare("InnoDB", Qt::CaseInsensitive) == 0;
    }

    QString trigger(const TriggerSpec &spec, const QString &mark) const override
    {
        return triggerScript(spec, mark);
    }

    QString view(const ViewSpec &spec, const QString &mark) const override
    {
        return textOf(SqlLines{"CREATE OR REPLACE VIEW " + quoted(spec.name) + " AS"}
                      + pieces().viewQuery(spec, mark));
    }

    QString purge(const PurgeSpec &spec, const QString &mark) const override
    {
        return purgeScript(spec, mark);
    }

    QString markedObjectsQuery(const QString &mark) const override
    {
        return bundledSql("generated_objects").replace(":mark", literal(mark));
    }

    QString drop(const DeployedObject &object) const override
    {
        return "DROP " + dropWord(object.kind) + " IF EXISTS " + quoted(object.name) + ";\n";
    }
};

} // namespace

const CodeWriter &codeWriter()
{
    static const Writer instance;
    return instance;
}

} // namespace Quench::MySql
