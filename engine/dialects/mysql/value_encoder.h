#pragma once

#include "engine/dialect/cell_encoder.h"
#include "engine/dialects/mysql/types.h"

namespace Quench::MySql {

// Turns the cells of a content file into SQL for a column's values. It refuses one that the server
// would round, cut or shift, in strict mode too.
class ValueEncoder
{
public:
    explicit ValueEncoder(const Column &column);

    // False if the cell does not fit. text() is then the reason, and otherwise the SQL; it lasts
    // until the next call or the cell's end.
    bool encode(const Cell &cell);
    std::string_view text() const { return m_text; }

    const QString &columnName() const { return m_name; }

private:
    bool give(const QByteArray &sql);
    bool giveString(std::string_view value);
    bool refuse(const QString &reason);
    bool refuseMisfit();
    bool refuseRounding();
    bool encodeVerbatim(const std::string &text);
    bool encodeInteger(const Cell &cell);
    bool encodeFraction();
    bool encodeText();
    bool encodeBytes();
    bool encodeLabels();
    bool encodeTime();

    QString m_name;
    SqlType m_type;
    bool m_nullable;
    IntegerRange m_range;
    qint64 m_capacity;
    QByteArray m_srid;
    std::string m_buffer;
    std::string_view m_text;
};

// Its verbatim values are the stored bytes: "0x" and hex digits.
bool isKeptAsBytes(const SqlType &type);

} // namespace Quench::MySql
