#include "engine/state/snapshot.h"

#include "engine/tokens/secrets.h"
#include "engine/tokens/token_set.h"

#include <algorithm>

namespace Quench {
namespace {

using TextVisitor = std::function<void(QString &)>;

void forEachSqlText(Table &table, const TextVisitor &visit)
{
    for (Column &column : table.columns) {
        visit(column.defaultSql);
        visit(column.generatedSql);
        visit(column.checkSql);
    }
    for (CheckConstraint &check : table.checks)
        visit(check.expression);
    for (Index &index : table.indexes) {
        visit(index.filterSql);
        for (IndexKey &key : index.keys)
            visit(key.expression);
    }
    if (!table.policies)
        return;
    for (RowPolicy &policy : *table.policies) {
        visit(policy.usingSql);
        visit(policy.withCheckSql);
    }
}

void forEachSqlText(Schema &schema, const TextVisitor &visit)
{
    for (Table &table : schema.tables)
        forEachSqlText(table, visit);
    for (StoredView &view : schema.storedViews)
        visit(view.definitionSql);
    for (ScheduledEvent &event : schema.events)
        visit(event.definitionSql);
    for (DomainType &domain : schema.domains) {
        visit(domain.defaultSql);
        for (CheckConstraint &check : domain.checks)
            visit(check.expression);
    }
}

// Longest first: one may be a part of another.
QList<Token> secretsOf(const TokenSet &tokens)
{
    QList<Token> secrets = tokens.tokens();
    secrets.removeIf([](const Token &token) { return !token.isSecret() || !token.value; });
    std::ranges::stable_sort(secrets, std::greater(), [](const Token &token) {
        return token.value.value_or(QString()).size();
    });
    return secrets;
}

// Such as a number, or the name of a table.
bool mayBeOtherText(const QString &value)
{
    constexpr qsizetype shortestUnmistakable = 10;
    return value.size() < shortestUnmistakable && !value.contains('\'');
}

// By line, so that an apostrophe in a comment misleads no further.
QString maskedInQuotes(const QString &sql, const QString &value, const QString &mask)
{
    if (!sql.contains(value))
        return sql;
    QStringList lines = sql.split('\n');
    for (QString &line : lines) {
        QStringList pieces = line.split('\'');
        for (qsizetype i = 1; i < pieces.size(); i += 2)
            pieces[i] = maskValue(pieces[i], value, mask);
        line = pieces.join('\'');
    }
    return lines.join('\n');
}

QString masked(QString sql, const QList<Token> &secrets)
{
    for (const Token &secret : secrets) {
        const QString value = secret.value.value_or(QString());
        const QString name = "{{" + secret.name + "}}";
        sql =
            mayBeOtherText(value) ? maskedInQuotes(sql, value, name) : maskValue(sql, value, name);
    }
    return sql;
}

void sortDependents(QList<Dependent> &dependents)
{
    for (Dependent &dependent : dependents) {
        std::ranges::sort(dependent.uses, {}, [](const Reference &use) {
            return std::tie(use.relation, use.column, use.constraint);
        });
    }
    std::ranges::stable_sort(dependents, {}, [](const Dependent &dependent) {
        return std::tie(dependent.description, dependent.object);
    });
}

} // namespace

void sortSnapshot(DatabaseSnapshot &snapshot)
{
    sortDependents(snapshot.dependents);
    std::ranges::sort(snapshot.tracking.migrations, {}, [](const AppliedMigration &row) {
        return std::tie(row.templateName, row.path, row.storedSlot);
    });
    std::ranges::sort(snapshot.tracking.ownership, {}, [](const Ownership &row) {
        return std::tie(row.relation, row.index, row.product, row.templateName);
    });

    QList<KnownSpelling> &spellings = snapshot.answers.spellings;
    std::ranges::sort(spellings, {}, [](const KnownSpelling &spelling) {
        return std::tie(spelling.catalog, spelling.declared);
    });
    spellings.erase(std::ranges::unique(spellings).begin(), spellings.end());
    snapshot.answers.deliveries.sort();
}

QString withoutSecrets(QString sql, const TokenSet &tokens)
{
    return masked(std::move(sql), secretsOf(tokens));
}

void withholdSecrets(DatabaseSnapshot &snapshot, const TokenSet &tokens)
{
    const QList<Token> secrets = secretsOf(tokens);
    if (secrets.isEmpty())
        return;
    const TextVisitor hide = [&secrets](QString &sql) { sql = masked(sql, secrets); };

    forEachSqlText(snapshot.inventory.catalog.schema, hide);
    for (ScriptedObject &object : snapshot.inventory.scripted)
        hide(object.sql);
    for (Dependent &dependent : snapshot.dependents) {
        for (QStringList *statements :
             {&dependent.createSql, &dependent.detailSql, &dependent.indexSql})
            std::ranges::for_each(*statements, hide);
    }
    for (KnownSpelling &spelling : snapshot.answers.spellings) {
        hide(spelling.catalog);
        hide(spelling.declared);
    }
}

StoredState mergedState(const StoredState &old, StoredState fresh)
{
    QMap<QString, QStringList> templates = old.templates;
    templates.insert(fresh.templates);
    fresh.templates = templates;

    QSet<QString> missing;
    for (const QStringList &names : std::as_const(templates))
        missing += QSet(names.begin(), names.end());
    for (const DatabaseSnapshot &database : std::as_const(fresh.databases))
        missing.remove(database.name);
    for (const DatabaseSnapshot &database : old.databases) {
        if (missing.contains(database.name))
            fresh.databases << database;
    }
    std::ranges::sort(fresh.databases, {}, &DatabaseSnapshot::name);
    return fresh;
}

} // namespace Quench
