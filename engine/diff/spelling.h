#pragma once

#include "engine/model/schema.h"

// A server gives types and expressions back in its own words. Where those differ from the
// package's, only the server can say whether they mean the same.
namespace Quench {

enum class SpellingKind { Type, Default, Expression, Query, PartitionBounds };

struct SpellingQuestion
{
    SpellingKind kind = SpellingKind::Expression;
    QString current;
    QString declared;
    ObjectName object;
    QString part;
    QList<Column> columns;         // What the two texts may refer to.
    QString valueType;             // Of a default or a generated column.
    QList<IndexKey> partitionKeys; // For bounds.
    SourceLocation location;
};

enum class Sameness { Same, Different, Unsure };

class SpellingReview
{
public:
    // `current` must outlive the review and stay unchanged meanwhile.
    SpellingReview(Schema &current, const Schema &desired);

    const QList<SpellingQuestion> &questions() const { return m_questions; }

    // Gives `current` the declared spelling wherever the answer is not Different, so that the diff
    // can compare text. Returns the questions that were answered Unsure.
    QList<SpellingQuestion> adopt(const QList<Sameness> &answers);

private:
    void ask(QString &current, const QString &declared, const SpellingQuestion &context);
    void reviewTable(Table &current, const Table &desired);
    void reviewColumns(Table &current, const Table &desired, const SpellingQuestion &context);
    void reviewChecks(QList<CheckConstraint> &current, const QList<CheckConstraint> &desired,
                      const SpellingQuestion &context);
    void reviewIndexes(QList<Index> &current, const QList<Index> &desired,
                       const SpellingQuestion &context);
    void reviewKeys(QList<IndexKey> &current, const QList<IndexKey> &desired,
                    const SpellingQuestion &context);
    void reviewPolicies(QList<RowPolicy> &current, const QList<RowPolicy> &desired,
                        const SpellingQuestion &context);
    void reviewPartitions(Partitioning &current, const Partitioning &desired,
                          const SpellingQuestion &context);
    void reviewStoredView(StoredView &current, const StoredView &desired);
    void reviewDomain(DomainType &current, const DomainType &desired);

    QList<SpellingQuestion> m_questions;
    QList<QString *> m_texts; // Where each question's current text lives.
};

} // namespace Quench
