#include "engine/dialects/sqlserver/generate/code_writer.h"

#include "engine/dialects/sqlserver/generate/trigger_script.h"
#include "engine/dialects/sqlserver/rules.h"
#include "engine/dialects/sqlserver/sql_text.h"

namespace Quench::SqlServer {
namespace {

constexpr auto purgeCounter = "@count_%1";

// A later change of an inactive row begins its period anew, which can only delay its purge.
SqlLines purgeTable(const PurgedTable &purged)
{
    const QString count = QString(purgeCounter).arg(purged.number);
    return SqlLines{"DELETE TOP (@limit - " + count + ") p",
                    "FROM " + quoted(purged.table->name()) + " AS p"}
           + terminated(whereAll(CodePieces(rules()).mayBePurged(purged, "p", "@cutoff")))
           + SqlLines{"SET " + count + " += ROWCOUNT_BIG();"};
}

SqlLines purgeGroup(const PurgeGroup &group)
{
    SqlLines lines;
    for (const PurgedTable &purged : group.tables)
        lines << purgeTable(purged);
    if (!group.repeats)
        return lines;
    const QString total = totalOf(group, purgeCounter);
    return block("WHILE 1 = 1", SqlLines{"SET @earlier = " + total + ';'} + lines
                                    + SqlLines{"IF " + total + " = @earlier BREAK;"});
}

SqlLines inOneTransaction(const SqlLines &work)
{
    SqlLines lines{"IF @alone = 1 BEGIN TRANSACTION;", "SAVE TRANSACTION soft_purge;", "BEGIN TRY"};
    return lines << indented(work) << "END TRY" << "BEGIN CATCH"
                 << indented({"IF @alone = 1 AND XACT_STATE() <> 0 ROLLBACK TRANSACTION;",
                              "IF XACT_STATE() = 1 ROLLBACK TRANSACTION soft_purge;", "THROW;"})
                 << "END CATCH;" << "IF @dry_run = 1 ROLLBACK TRANSACTION soft_purge;"
                 << "IF @alone = 1 COMMIT TRANSACTION;";
}

QString purgeScript(const PurgeSpec &spec, const QString &mark)
{
    SqlLines body = refusalIf({"IF COALESCE(@grace_period_days, -1) < 0 OR COALESCE(@batch_size, "
                               "-1) < 0 OR @dry_run IS NULL"},
                              purgeArgumentsText());
    body << "DECLARE @alone bit = IIF(@@TRANCOUNT = 0, 1, 0);"
         << "DECLARE @cutoff datetime2 = DATEADD(DAY, -@grace_period_days, SYSUTCDATETIME());"
         << "DECLARE @limit bigint = IIF(@batch_size = 0, 9223372036854775807, @batch_size);"
         << "DECLARE @earlier bigint;";
    SqlLines rows;
    for (const PurgedTable &purged : spec.tables()) {
        const QString count = QString(purgeCounter).arg(purged.number);
        body << "DECLARE " + count + " bigint = 0;";
        rows << QString("(%1, %2),").arg(literal(purged.table->name().toText()), count);
    }
    rows.last().chop(1);
    SqlLines deletes;
    for (const PurgeGroup &group : spec.groups)
        deletes << purgeGroup(group) << "";
    body << inOneTransaction(deletes) << "SELECT table_name, purged_rows FROM (VALUES"
         << indented(rows) << ") AS report (table_name, purged_rows);";

    const SqlLines parameters{QString("@grace_period_days int = %1,").arg(spec.graceDays),
                              QString("@batch_size int = %1,").arg(spec.batchSize),
                              "@dry_run bit = 0"};
    return moduleScript(SqlLines{"CREATE OR ALTER PROCEDURE " + quoted(spec.name)}
                            + indented(parameters),
                        body, mark);
}

class Writer final : public CodeWriter
{
public:
    TypeClass classOf(const QString &type) const override
    {
        static const QStringList numbers{"bit",    "tinyint", "smallint", "int",
                                         "bigint", "decimal", "numeric"};
        const QString base = rules().unquoteName(type.section('(', 0, 0).trimmed());
        return numbers.contains(base, Qt::CaseInsensitive) ? TypeClass::Number : TypeClass::Other;
    }

    QString trigger(const TriggerSpec &spec, const QString &mark) const override
    {
        return triggerScript(spec, mark);
    }

    QString view(const ViewSpec &spec, const QString &mark) const override
    {
        return textOf(SqlLines{"CREATE OR ALTER VIEW " + quoted(spec.name), "AS"}
                      + CodePieces(rules()).viewQuery(spec, mark) + SqlLines{"GO"});
    }

    QString purge(const PurgeSpec &spec, const QString &mark) const override
    {
        return purgeScript(spec, mark);
    }

    QString markedObjectsQuery(const QString &mark) const override
    {
        return bundledQuery("generated_objects").replace(":mark", literal(mark));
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

} // namespace Quench::SqlServer
