#pragma once

#include "engine/dialect/raw_row.h"
#include "engine/package/content_reader.h"

#include <string_view>

namespace Quench {

// Whether a column keeps the very text of its JSON, spaces and escapes included.
enum class JsonStorage { Parsed, Text };

// Writes a content file, one row a line. A row gets one value for each key, in the keys' order.
// All text is UTF-8.
class RowWriter
{
public:
    RowWriter(QIODevice &out, const QStringList &keys);

    void addNull() { addPlain("null"); }
    void addBoolean(bool value) { addPlain(value ? "true" : "false"); }
    void addNumber(std::string_view text); // As a string where JSON has no such number: "NaN".
    void addString(std::string_view text);
    void addBytes(const QByteArray &bytes);
    void addJson(std::string_view text, JsonStorage storage);
    // For a value that has no plainer form: {"$verbatim": text}.
    void addVerbatim(std::string_view text);

    Status endRow();
    // A whole row. `addValue` is called for each value that is not NULL.
    Status addRow(const RawRow &row,
                  const std::function<void(size_t column, std::string_view text)> &addValue);
    Result<qint64> finish(); // Gives the number of rows.

private:
    void addPlain(std::string_view json);
    Status flush();

    QIODevice &m_out;
    std::vector<std::string> m_keys;
    std::string m_buffer = "[";
    size_t m_column = 0;
    qint64 m_rowCount = 0;
};

// The text of a cell that was written by addVerbatim().
std::optional<std::string> verbatimText(const Cell &cell);

QByteArray fromHexDigits(std::string_view digits);

// The fewest digits that give the same single-precision number, from its text as a double.
std::string shortestFloat(std::string_view exact);
std::string shortestDouble(std::string_view exact);

} // namespace Quench
