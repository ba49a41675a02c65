#include "engine/dialects/postgresql/generate/code_writer.h"

#include "engine/dialect/soft_delete/code_pieces.h"
#include "engine/dialects/postgresql/rules.h"
#include "engine/dialects/postgresql/sql_text.h"
#include "engine/dialects/postgresql/types.h"

namespace Quench::Postgres {
namespace {

CodePieces pieces()
{
    return CodePieces(rules());
}

SqlLines routineBody(const SqlLines &body)
{
    QString tag = "$body$";
    while (body.join(' ').contains(tag))
        tag.insert(1, '_');
    return SqlLines{"LANGUAGE plpgsql AS " + tag} + body + SqlLines{tag + ';'};
}

SqlLines refusalIf(const QString &condition, const QString &code, const QString &message)
{
    return {"IF " + condition + " THEN",
            "    RAISE " + code + " USING MESSAGE = " + literal(message) + ';', "END IF;"};
}

SqlLines updateChildren(const SoftLink &link, const QString &flagSql, const QStringList &conditions)
{
    return terminated(
        SqlLines{"UPDATE " + quoted(link.child->name()) + " AS c",
                 pieces().followParent(link, "NEW", flagSql)}
        + whereAll(QStringList{pieces().refersTo("c", "NEW", *link.key)} + conditions));
}

SqlLines reactivateChildren(const SoftLink &link, int toleranceMs)
{
    const CodePieces sql = pieces();
    const QString sameTime =
        QString("%1 BETWEEN %2 - %3 AND %2 + %3")
            .arg(sql.column("c", link.child->validFrom), sql.column("OLD", link.parent->validFrom),
                 QString("interval '%1 ms'").arg(toleranceMs));
    SqlLines update = updateChildren(link, link.child->activeSql,
                                     QStringList{sql.isInactive("c", *link.child), sameTime}
                                         + sql.otherParentsAllow(link));
    if (!guardsItself(*link.child))
        return update;
    return SqlLines{"LOOP"} + indented(update << "EXIT WHEN NOT FOUND;") + SqlLines{"END LOOP;"};
}

// The parent is locked whatever its flag, so that nobody soft-deletes it until this commits.
SqlLines guardAgainstParent(const SoftLink &link)
{
    const QString parentFlag =
        QString("(SELECT %1 FROM %2 AS p WHERE %3 FOR SHARE)")
            .arg(pieces().column("p", link.parent->flag), quoted(link.parent->name()),
                 pieces().refersTo("NEW", "p", *link.key));
    return refusalIf(parentFlag + " = " + link.parent->inactiveSql, "foreign_key_violation",
                     refusalText(TriggerKind::Guard, link));
}

SqlLines statementsFor(const TriggerSpec &spec, const SoftLink &link)
{
    switch (spec.kind) {
    case TriggerKind::Cascade:
        return updateChildren(link, link.child->inactiveSql, {pieces().isActive("c", *link.child)});
    case TriggerKind::Restrict:
        return refusalIf("EXISTS (" + pieces().obstacles(spec.kind, link, "NEW") + ')',
                         "restrict_violation", refusalText(spec.kind, link));
    case TriggerKind::Guard:
        return guardAgainstParent(link);
    default:
        return reactivateChildren(link, spec.toleranceMs);
    }
}

// Row triggers that run after an update wait for its end, and so see all of its rows changed.
QString triggerScript(const TriggerSpec &spec, const QString &mark)
{
    const QString before = pieces().column("OLD", spec.on->flag);
    const QString after = pieces().column("NEW", spec.on->flag);
    const bool stamps = spec.kind == TriggerKind::Stamp;
    SqlLines body;
    // Unlike now(), it tells apart the statements of one transaction.
    if (stamps)
        body << pieces().column("NEW", spec.on->validFrom) + " := statement_timestamp();";
    for (const SoftLink &link : spec.links)
        body << statementsFor(spec, link);
    body << "RETURN NEW;";
    const QString condition =
        stamps
            ? before + " IS DISTINCT FROM " + after
            : QString("%1 = %3 AND %2 IS DISTINCT FROM %3").arg(after, before, spec.watchedSql());

    SqlLines lines{"CREATE OR REPLACE FUNCTION " + quoted(spec.name) + "() RETURNS trigger"};
    lines << routineBody(SqlLines{"-- " + mark, "BEGIN"} + indented(body) + SqlLines{"END"}) << ""
          << "CREATE OR REPLACE TRIGGER " + quoted(spec.name.name)
          << (stamps ? "BEFORE" : "AFTER") + (" UPDATE ON " + quoted(spec.on->name()))
          << "FOR EACH ROW WHEN (" + condition + ')'
          << "EXECUTE FUNCTION " + quoted(spec.name) + "();";
    return textOf(lines);
}

// A view keeps a renamed column's old name, and CREATE OR REPLACE may not change that.
SqlLines followRename(const ObjectName &view, const Column &column)
{
    const auto has = [&view](const QString &name) {
        return QString("EXISTS (SELECT FROM pg_attribute WHERE attrelid = to_regclass(%1) AND "
                       "attname = %2)")
            .arg(literal(quoted(view)), literal(name));
    };
    const SqlLines block{"BEGIN",
                         "    IF " + has(column.oldName),
                         "       AND NOT " + has(column.name) + " THEN",
                         QString("        ALTER VIEW %1 RENAME COLUMN %2 TO %3;")
                             .arg(quoted(view), quoted(column.oldName), quoted(column.name)),
                         "    END IF;",
                         "END"};
    return {doBlock(block.join('\n')) + ';', ""};
}

QString viewScript(const ViewSpec &spec, const QString &mark)
{
    const Table &table = *spec.of->table;
    SqlLines lines;
    for (const Column &column : table.columns) {
        if (!column.oldName.isEmpty())
            lines << followRename(spec.name, column);
    }
    // Otherwise the view would show its readers the rows that its owner may see.
    const QString options = table.rowSecurity ? " WITH (security_invoker = true)" : "";
    lines << "CREATE OR REPLACE VIEW " + quoted(spec.name) + options + " AS"
          << pieces().viewQuery(spec, mark);
    return textOf(lines);
}

constexpr auto purgeCounter = "counts[%1]";

SqlLines purgeTable(const PurgedTable &purged)
{
    const QString table = quoted(purged.table->name());
    const QString count = QString(purgeCounter).arg(purged.number);
    SqlLines chosen{"SELECT p.tableoid, p.ctid FROM " + table + " AS p"};
    chosen << whereAll(pieces().mayBePurged(purged, "p", "cutoff"))
           << "ORDER BY " + pieces().column("p", purged.table->validFrom)
           << "LIMIT NULLIF(batch_size, 0) - " + count << "FOR UPDATE OF p SKIP LOCKED)";
    return SqlLines{"WITH chosen (relation, place) AS ("} + indented(chosen)
           + SqlLines{"DELETE FROM " + table + " AS p USING chosen",
                      "WHERE p.tableoid = chosen.relation AND p.ctid = chosen.place;",
                      "GET DIAGNOSTICS deleted = ROW_COUNT;",
                      QString("%1 := %1 + deleted;").arg(count)};
}

SqlLines purgeGroup(const PurgeGroup &group)
{
    SqlLines lines;
    for (const PurgedTable &purged : group.tables)
        lines << purgeTable(purged);
    if (!group.repeats)
        return lines;
    const QString total = totalOf(group, purgeCounter);
    lines.prepend("earlier := " + total + ';');
    lines << "EXIT WHEN " + total + " = earlier;";
    return SqlLines{"LOOP"} + indented(lines) + SqlLines{"END LOOP;"};
}

SqlLines purgeDeclarations(const PurgeSpec &spec)
{
    SqlLines names;
    for (const PurgedTable &purged : spec.tables())
        names << literal(purged.table->name().toText()) + ',';
    names.last().replace(names.last().size() - 1, 1, "];");
    return SqlLines{"cutoff timestamptz := statement_timestamp() - make_interval(days => "
                    "grace_period_days);",
                    "names text[] := ARRAY["}
           + indented(names)
           + SqlLines{"counts bigint[] := array_fill(0, ARRAY[cardinality(names)]);",
                      "deleted bigint;", "earlier bigint;"};
}

QString purgeScript(const PurgeSpec &spec, const QString &mark)
{
    SqlLines deletes;
    for (const PurgeGroup &group : spec.groups)
        deletes << purgeGroup(group) << "";
    deletes << "IF dry_run THEN"
            << "    RAISE SQLSTATE 'QDRY0'; -- Undoes this block, and keeps the counts."
            << "END IF;";

    SqlLines body =
        refusalIf("(grace_period_days >= 0 AND batch_size >= 0) IS NOT TRUE OR dry_run IS NULL",
                  "invalid_parameter_value", purgeArgumentsText());
    body << "BEGIN" << indented(deletes) << "EXCEPTION WHEN SQLSTATE 'QDRY0' THEN"
         << "    RAISE NOTICE 'Dry run: nothing was deleted.';" << "END;"
         << "SELECT jsonb_object_agg(t.name, t.count) INTO purged"
         << "FROM unnest(names, counts) AS t (name, count);";

    SqlLines lines{"CREATE OR REPLACE PROCEDURE " + quoted(spec.name) + '('};
    lines << indented({QString("grace_period_days integer DEFAULT %1,").arg(spec.graceDays),
                       QString("batch_size integer DEFAULT %1,").arg(spec.batchSize),
                       "dry_run boolean DEFAULT false,", "INOUT purged jsonb DEFAULT NULL)"})
          << "SET row_security = off -- Fail rather than overlook a hidden child."
          << routineBody(SqlLines{"#variable_conflict use_variable", "-- " + mark, "DECLARE"}
                         + indented(purgeDeclarations(spec)) + SqlLines{"BEGIN"} + indented(body)
                         + SqlLines{"END"});
    return textOf(lines);
}

class Writer final : public CodeWriter
{
public:
    TypeClass classOf(const QString &type) const override
    {
        const SqlType parsed = parseType(type);
        if (parsed.array)
            return TypeClass::Other;
        if (parsed.base == "boolean")
            return TypeClass::Boolean;
        if (parsed.base.startsWith("timestamp with"))
            return TypeClass::Moment;
        return parsed.isNumber() ? TypeClass::Number : TypeClass::Other;
    }

    QString trigger(const TriggerSpec &spec, const QString &mark) const override
    {
        return triggerScript(spec, mark);
    }

    QString view(const ViewSpec &spec, const QString &mark) const override
    {
        return viewScript(spec, mark);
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
        const QString name = quoted(object.name);
        if (object.kind == DeployedObject::Kind::View)
            return "DROP VIEW IF EXISTS " + name + ";\n";
        if (object.kind == DeployedObject::Kind::Procedure)
            return "DROP PROCEDURE IF EXISTS " + name + "(integer, integer, boolean, jsonb);\n";
        SqlLines lines;
        if (!object.table.isEmpty()) {
            lines << QString("DROP TRIGGER IF EXISTS %1 ON %2;")
                         .arg(quoted(object.name.name),
                              quoted(ObjectName{object.name.schema, object.table}));
        }
        return textOf(lines << "DROP FUNCTION IF EXISTS " + name + "();");
    }
};

} // namespace

const CodeWriter &codeWriter()
{
    static const Writer instance;
    return instance;
}

} // namespace Quench::Postgres
