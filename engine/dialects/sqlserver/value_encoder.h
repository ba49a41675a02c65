#pragma once

#include "engine/dialect/cell_encoder.h"
#include "engine/dialects/sqlserver/types.h"

namespace Quench::SqlServer {

// Turns the cells of a content file into literals: bytes for a binary column, and otherwise text
// that reads the same in every language. It refuses what the server would round, cut or shift
// without a word. See cell_encoder.h.
class ValueEncoder
{
public:
    explicit ValueEncoder(const Column &column);

    bool encode(const Cell &cell);
    std::string_view text() const { return m_text; }
    const QString &columnName() const { return m_name; }

private:
    bool refuse(const QString &reason);
    bool refuseAs(const QString &value);
    bool refuseRounding(const QString &value);
    bool give(const QString &value);
    bool encodeNumber(const QString &value);
    bool encodeFloat(const QString &value);
    bool encodeBytes(const Cell &cell);
    bool encodeTime(const QString &value);
    bool keepsFraction(const QString &seconds, const QString &fraction) const;

    QString m_name;
    SqlType m_type;
    bool m_nullable;
    bool m_encrypted;
    std::string m_text;
};

// The columns, each spatial one followed by the key that holds its SRID.
QList<Column> keysInFile(const QList<Column> &columns);

} // namespace Quench::SqlServer
