#pragma once

#include "engine/dialects/postgresql/types.h"
#include "engine/package/content_reader.h"

#include <stop_token>
#include <string_view>

namespace Quench::Postgres {

// Turns the cells of a content file into the text that a column's type reads. It refuses a value
// that the server would round, cut or shift without a word.
class ValueEncoder
{
public:
    explicit ValueEncoder(const Column &column);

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
    std::vector<ValueEncoder> m_element; // For an array, one for its elements.
    std::string m_buffer;
    std::string_view m_text;
};

// Names the file, the line, the row and the column.
Diagnostic valueError(const QString &file, const ContentRow &row, const QString &column,
                      const QString &reason);

// Reads a content file with every cell encoded. The visitor gets the row and one encoder for each
// column, holding that row's text.
using EncodedRowVisitor =
    std::function<Status(const ContentRow &, const std::vector<ValueEncoder> &)>;
Status readEncoded(const PackageFiles &files, const QString &file, const QList<Column> &columns,
                   const EncodedRowVisitor &visitor);

Result<ContentSummary> inspectContent(const PackageFiles &files, const Table &table,
                                      const Delivery &delivery, const std::stop_token &stop);

} // namespace Quench::Postgres
