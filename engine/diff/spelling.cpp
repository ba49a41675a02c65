#include "engine/diff/spelling.h"

#include <QHash>

#include <algorithm>

namespace Quench {
namespace {

SpellingQuestion about(SpellingQuestion context, const QString &part, const Declaration &declared)
{
    context.part = part;
    context.location = declared.location;
    return context;
}

SpellingQuestion ofKind(SpellingKind kind, SpellingQuestion question)
{
    question.kind = kind;
    return question;
}

bool looksAlike(const Index &left, const Index &right)
{
    return left.kind == right.kind
           && std::ranges::equal(left.keys, right.keys, {}, &IndexKey::column, &IndexKey::column);
}

} // namespace

SpellingReview::SpellingReview(Schema &current, const Schema &desired)
{
    QHash<ObjectName, const Table *> declared;
    for (const Table &table : desired.tables)
        declared.insert(table.name, &table);
    for (Table &table : current.tables) {
        if (const Table *match = declared.value(table.name))
            reviewTable(table, *match);
    }
    for (StoredView &view : current.storedViews) {
        if (const StoredView *match = findNamed(desired.storedViews, view.name))
            reviewStoredView(view, *match);
    }
    for (DomainType &domain : current.domains) {
        if (const DomainType *match = findNamed(desired.domains, domain.name))
            reviewDomain(domain, *match);
    }
}

QList<SpellingQuestion> SpellingReview::adopt(const QList<Sameness> &answers)
{
    // The tables must have their columns to themselves again before those are written to.
    for (SpellingQuestion &question : m_questions)
        question.columns = QList<Column>();
    QList<SpellingQuestion> unsure;
    for (qsizetype i = 0; i < m_questions.size(); ++i) {
        if (answers[i] != Sameness::Different)
            *m_texts[i] = m_questions[i].declared;
        if (answers[i] == Sameness::Unsure)
            unsure << m_questions[i];
    }
    return unsure;
}

void SpellingReview::ask(QString &current, const QString &declared, const SpellingQuestion &context)
{
    if (current.isEmpty() || declared.isEmpty() || current == declared)
        return;
    m_questions << context;
    m_questions.last().current = current;
    m_questions.last().declared = declared;
    m_texts << &current;
}

void SpellingReview::reviewTable(Table &current, const Table &desired)
{
    const qsizetype first = m_questions.size();
    const SpellingQuestion context{.object = current.name};
    reviewColumns(current, desired, context);
    reviewChecks(current.checks, desired.checks, context);
    reviewIndexes(current.indexes, desired.indexes, context);
    for (Statistics &statistics : current.statistics) {
        if (const Statistics *match = findNamed(desired.statistics, statistics.name)) {
            const SpellingQuestion question = about(context, match->name, match->declared);
            reviewKeys(statistics.keys, match->keys, question);
            ask(statistics.filterSql, match->filterSql, question);
        }
    }
    if (current.policies && desired.policies)
        reviewPolicies(*current.policies, *desired.policies, context);
    if (current.partitioning && desired.partitioning)
        reviewPartitions(*current.partitioning, *desired.partitioning, context);

    // Shared only now, as pointing into a shared list would have copied it.
    for (qsizetype i = first; i < m_questions.size(); ++i)
        m_questions[i].columns = current.columns;
}

void SpellingReview::reviewColumns(Table &current, const Table &desired,
                                   const SpellingQuestion &context)
{
    for (Column &column : current.columns) {
        const Column *match = findNamed(desired.columns, column.name);
        if (!match)
            continue;
        SpellingQuestion question = about(context, column.name, match->declared);
        question.valueType = column.type;
        ask(column.generatedSql, match->generatedSql, question);
        question.kind = SpellingKind::Type;
        ask(column.type, match->type, question);
        question.kind = SpellingKind::Default;
        ask(column.defaultSql, match->defaultSql, question);
    }
}

void SpellingReview::reviewChecks(QList<CheckConstraint> &current,
                                  const QList<CheckConstraint> &desired,
                                  const SpellingQuestion &context)
{
    for (CheckConstraint &check : current) {
        if (const CheckConstraint *match = findNamed(desired, check.name))
            ask(check.expression, match->expression, about(context, check.name, match->declared));
    }
}

void SpellingReview::reviewIndexes(QList<Index> &current, const QList<Index> &desired,
                                   const SpellingQuestion &context)
{
    const auto review = [&](Index &index, const Index &match) {
        const SpellingQuestion question = about(context, match.name, match.declared);
        reviewKeys(index.keys, match.keys, question);
        ask(index.filterSql, match.filterSql, question);
    };
    for (Index &index : current) {
        if (const Index *match = findNamed(desired, index.name)) {
            review(index, *match);
            continue;
        }
        // It may be a missing one under another name.
        for (const Index &candidate : desired) {
            if (!findNamed(std::as_const(current), candidate.name) && looksAlike(index, candidate))
                review(index, candidate);
        }
    }
}

void SpellingReview::reviewKeys(QList<IndexKey> &current, const QList<IndexKey> &desired,
                                const SpellingQuestion &context)
{
    if (current.size() != desired.size())
        return;
    for (qsizetype i = 0; i < current.size(); ++i)
        ask(current[i].expression, desired[i].expression, context);
}

void SpellingReview::reviewPolicies(QList<RowPolicy> &current, const QList<RowPolicy> &desired,
                                    const SpellingQuestion &context)
{
    for (RowPolicy &policy : current) {
        const RowPolicy *match = findNamed(desired, policy.name);
        if (!match)
            continue;
        const SpellingQuestion question = about(context, policy.name, match->declared);
        ask(policy.usingSql, match->usingSql, question);
        ask(policy.withCheckSql, match->withCheckSql, question);
    }
}

void SpellingReview::reviewPartitions(Partitioning &current, const Partitioning &desired,
                                      const SpellingQuestion &context)
{
    SpellingQuestion bounds = ofKind(SpellingKind::PartitionBounds, context);
    bounds.partitionKeys = current.keys;
    reviewKeys(current.keys, desired.keys, context);
    for (Partition &partition : current.partitions) {
        if (const Partition *match = findNamed(desired.partitions, partition.name))
            ask(partition.boundsSql, match->boundsSql,
                about(bounds, partition.name.name, match->declared));
    }
}

void SpellingReview::reviewStoredView(StoredView &current, const StoredView &desired)
{
    const SpellingQuestion context{
        .object = current.name, .columns = current.columns, .location = desired.declared.location};
    ask(current.definitionSql, desired.definitionSql, ofKind(SpellingKind::Query, context));
    reviewIndexes(current.indexes, desired.indexes, context);
}

void SpellingReview::reviewDomain(DomainType &current, const DomainType &desired)
{
    const SpellingQuestion context{.object = current.name,
                                   .columns = {Column{.name = "value", .type = current.type}},
                                   .location = desired.declared.location};
    SpellingQuestion value = context;
    value.valueType = current.type;
    ask(current.type, desired.type, ofKind(SpellingKind::Type, value));
    ask(current.defaultSql, desired.defaultSql, ofKind(SpellingKind::Default, value));
    reviewChecks(current.checks, desired.checks, context);
}

} // namespace Quench
