#include "engine/dialects/postgresql/answer.h"

#include <libpq-fe.h>

#include <cstdlib>

namespace Quench::Postgres {

constexpr int decimalBase = 10;

QString Fields::text()
{
    const int column = m_column++;
    const int length = PQgetlength(m_result, m_row, column);
    return length == 0 ? QString() : QString::fromUtf8(PQgetvalue(m_result, m_row, column), length);
}

std::optional<QString> Fields::optionalText()
{
    const bool null = PQgetisnull(m_result, m_row, m_column) != 0;
    const QString value = text();
    return null ? std::nullopt : std::optional(value);
}

QStringList Fields::list()
{
    const QString joined = text();
    return joined.isEmpty() ? QStringList() : joined.split(u'\x1f');
}

QList<uint> Fields::numbers()
{
    QList<uint> values;
    const char *next = PQgetvalue(m_result, m_row, m_column++);
    while (*next != '\0') {
        char *end = nullptr;
        const auto value = static_cast<uint>(std::strtoll(next, &end, decimalBase));
        if (end == next)
            break;
        values << value;
        next = end;
    }
    return values;
}

qint64 Fields::number()
{
    return std::strtoll(PQgetvalue(m_result, m_row, m_column++), nullptr, decimalBase);
}

char Fields::letter()
{
    return *PQgetvalue(m_result, m_row, m_column++);
}

Answer::Answer(pg_result *result)
    : m_result(result, PQclear)
{
}

int Answer::rowCount() const
{
    return PQntuples(m_result.get());
}

Rows Answer::toRows() const
{
    Rows rows;
    for (int position = 0; position < rowCount(); ++position) {
        Fields fields = row(position);
        Row values;
        for (int column = 0; column < PQnfields(m_result.get()); ++column)
            values << fields.optionalText();
        rows << values;
    }
    return rows;
}

qint64 Answer::affectedRows() const
{
    return std::strtoll(PQcmdTuples(m_result.get()), nullptr, decimalBase);
}

} // namespace Quench::Postgres
