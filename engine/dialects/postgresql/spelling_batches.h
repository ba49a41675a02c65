#pragma once

#include <QHash>
#include <QMap>
#include <QStringList>

namespace Quench::Postgres {

// Takes a table's place in a query that is only explained.
struct StandIn
{
    QMap<QString, QString> columnTypes;
    QString name; // Empty where nothing refers to the table by name.

    QString fromClause() const;
};

// Two spellings of what may be one value.
struct ValuePair
{
    QString current;
    QString declared;
    StandIn standIn;
};

// Gathers pairs into batches. Each batch is two queries, one of its current spellings and one of
// its declared ones: if the server explains them alike, every pair in it is the same.
class SpellingBatches
{
public:
    qsizetype add(const ValuePair &pair); // Gives the position of its batch.
    QList<std::pair<QString, QString>> queries() const;

private:
    struct Batch
    {
        QStringList current;
        QStringList declared;
        StandIn standIn;
    };

    qsizetype batchWithRoomFor(const StandIn &standIn);

    QList<Batch> m_batches;
    QList<qsizetype> m_unfilled;
    QHash<QStringList, qsizetype> m_placed;
};

} // namespace Quench::Postgres
