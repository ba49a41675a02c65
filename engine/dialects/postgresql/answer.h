#pragma once

#include "engine/dialect/connection.h"

#include <memory>

struct pg_result;

namespace Quench::Postgres {

// Reads the values of one row from left to right. NULL gives an empty or zero value.
class Fields
{
public:
    Fields(const pg_result *result, int row)
        : m_result(result)
        , m_row(row)
    {
    }

    QString text();
    std::optional<QString> optionalText();
    QStringList list();    // Joined by chr(31).
    QList<uint> numbers(); // An int2vector or oidvector.
    qint64 number();
    uint oid() { return static_cast<uint>(number()); }
    char letter();
    bool flag() { return letter() == 't'; }

private:
    const pg_result *m_result;
    int m_row;
    int m_column = 0;
};

// The result of one statement.
class Answer
{
public:
    Answer() = default;
    explicit Answer(pg_result *result); // Takes it over.

    int rowCount() const;
    Fields row(int position) const { return {m_result.get(), position}; }
    Rows toRows() const;
    qint64 affectedRows() const;
    const pg_result *handle() const { return m_result.get(); }

private:
    std::shared_ptr<pg_result> m_result;
};

} // namespace Quench::Postgres
