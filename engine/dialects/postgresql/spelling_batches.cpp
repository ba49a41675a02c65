#include "engine/dialects/postgresql/spelling_batches.h"

#include "engine/dialects/postgresql/sql_text.h"

namespace Quench::Postgres {
namespace {

// One real difference has all of its batch asked again, pair by pair.
constexpr qsizetype pairsPerBatch = 32;
constexpr qsizetype unfilledBatchesTried = 16;

bool canShareQuery(const StandIn &shared, const StandIn &other)
{
    if (shared.name != other.name)
        return false;
    for (auto column = other.columnTypes.cbegin(); column != other.columnTypes.cend(); ++column) {
        if (shared.columnTypes.value(column.key(), column.value()) != column.value())
            return false;
    }
    return true;
}

} // namespace

// OFFSET 0 keeps the planner from folding the NULLs into the expression.
QString StandIn::fromClause() const
{
    QStringList columns;
    for (auto column = columnTypes.cbegin(); column != columnTypes.cend(); ++column)
        columns << "NULL::" + column.value() + " AS " + quoted(column.key());
    return " FROM (SELECT " + columns.join(", ") + " OFFSET 0) AS "
           + quoted(name.isEmpty() ? QString("t") : name);
}

qsizetype SpellingBatches::add(const ValuePair &pair)
{
    const QStringList key = QStringList{pair.current, pair.declared, pair.standIn.name}
                            + pair.standIn.columnTypes.keys() + pair.standIn.columnTypes.values();
    if (const auto placed = m_placed.constFind(key); placed != m_placed.cend())
        return *placed;

    const qsizetype position = batchWithRoomFor(pair.standIn);
    Batch &batch = m_batches[position];
    batch.current << pair.current;
    batch.declared << pair.declared;
    batch.standIn.columnTypes.insert(pair.standIn.columnTypes);
    if (batch.current.size() == pairsPerBatch)
        m_unfilled.removeOne(position);
    m_placed.insert(key, position);
    return position;
}

qsizetype SpellingBatches::batchWithRoomFor(const StandIn &standIn)
{
    for (const qsizetype position : std::as_const(m_unfilled)) {
        if (canShareQuery(m_batches[position].standIn, standIn))
            return position;
    }
    if (m_unfilled.size() == unfilledBatchesTried)
        m_unfilled.removeFirst();
    m_unfilled << m_batches.size();
    m_batches << Batch{.standIn = standIn};
    return m_unfilled.last();
}

QList<std::pair<QString, QString>> SpellingBatches::queries() const
{
    QList<std::pair<QString, QString>> queries;
    for (const Batch &batch : m_batches) {
        const QString from = batch.standIn.fromClause();
        queries.emplace_back("SELECT " + batch.current.join(", ") + from,
                             "SELECT " + batch.declared.join(", ") + from);
    }
    return queries;
}

} // namespace Quench::Postgres
