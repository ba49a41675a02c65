#pragma once

#include "engine/dialect/cell_encoder.h"
#include "engine/dialects/postgresql/types.h"

#include <string_view>

namespace Quench::Postgres {

// Turns the cells of a content file into the text that a column's type reads. It refuses a value
// that the server would round, cut or shift without a word.
class ValueEncoder
{
public:
    // `moneyPoint` is the decimal point of the server's lc_monetary.
    explicit ValueEncoder(const Column &column, char moneyPoint = '.');

    // False if the cell does not fit. text() is then the reason, and otherwise the value; it lasts
    // until the next call or the cell's end. A null cell has no text.
    bool encode(const Cell &cell);
    std::string_view text() const { return m_text; }

    const QString &columnName() const { return m_name; }

private:
    enum class Form { Plain, Integer, Decimal, Float, Money, String, Time, Bytes, Json, Array };

    static Form formOf(const SqlType &type);
    bool refuse(const QString &reason);
    bool give(const QByteArray &value);
    bool encodeValue(const Cell &cell);
    bool checkInteger();
    bool checkDecimal();
    bool checkFloat();
    bool checkMoney(const Cell &cell);
    bool checkLength();
    bool checkTime();
    bool encodeBytes();
    bool encodeArray(const Cell &cell);
    bool refuseRounding();

    QString m_name;
    SqlType m_type;
    Form m_form;
    bool m_nullable;
    std::optional<IntegerRange> m_range;
    bool m_keepsZone;
    bool m_isDate;
    char m_moneyPoint;
    std::vector<ValueEncoder> m_element; // For an array, one for its elements.
    std::string m_buffer;
    std::string_view m_text;
};

} // namespace Quench::Postgres
