#pragma once

#include "engine/dialect/faults.h"
#include "engine/package/content_reader.h"

#include <algorithm>
#include <stop_token>
#include <string_view>

// What the dialects share in turning the cells of a content file into values. A dialect's Encoder
// is made from a Column, and has encode(cell), text() and columnName(). When encode() gives false,
// text() is the reason.
namespace Quench {

// These serve for millions of cells. find_first_of() and its kin call memchr for every character.
constexpr auto isDecimalDigit = [](char c) { return c >= '0' && c <= '9'; };
constexpr auto isNonZeroDigit = [](char c) { return c >= '1' && c <= '9'; };
constexpr auto isSign = [](char c) { return c == '+' || c == '-'; };

// The position of the first character that passes, or the text's size.
template<typename Test>
size_t firstWhere(std::string_view text, Test test)
{
    return std::ranges::find_if(text, test) - text.begin();
}

QString cellText(std::string_view utf8);
QString shortenedValue(std::string_view utf8); // In quotes, for a message.
QByteArray asJsonString(std::string_view text);
std::optional<QByteArray> fromBase64(std::string_view text);

// The powers of ten of a number's first and last digits that are not zero.
struct DigitSpan
{
    qint64 highest = 0;
    qint64 lowest = 0;
};

// Unset for zero, and for whatever is no plain number: the server judges that.
std::optional<DigitSpan> digitSpan(std::string_view number);

// Whether the number reads the same after it has been stored so.
bool fitsFloat(std::string_view number);
bool fitsDouble(std::string_view number);

// Names the file, the line, the row and the column.
Diagnostic valueError(const QString &file, const ContentRow &row, const QString &column,
                      const QString &reason);

// Reads a content file with every cell encoded. The visitor gets the row and one encoder for each
// column, holding that row's text. The encoders are made with `settings`.
template<typename Encoder, typename... Settings>
Status
readEncoded(const PackageFiles &files, const QString &file, const QList<Column> &columns,
            const std::function<Status(const ContentRow &, const std::vector<Encoder> &)> &visitor,
            Settings... settings)
{
    std::vector<Encoder> encoders;
    QStringList names;
    for (const Column &column : columns) {
        encoders.emplace_back(column, settings...);
        names << column.name;
    }
    const auto encodeRow = [&](const ContentRow &row) -> Status {
        for (size_t i = 0; i < encoders.size(); ++i) {
            if (!encoders[i].encode(row.cells[i]))
                return valueError(file, row, encoders[i].columnName(),
                                  cellText(encoders[i].text()));
        }
        return visitor(row, encoders);
    };
    return readContent(files, file, names, encodeRow).diagnostics();
}

// Reads a content file through, and fails at the first value of each column that does not fit.
template<typename Encoder>
Result<ContentSummary> inspectCells(const PackageFiles &files, const Table &table,
                                    const Delivery &delivery, const std::stop_token &stop)
{
    std::vector<Encoder> encoders(table.columns.begin(), table.columns.end());
    QStringList names;
    for (const Column &column : table.columns)
        names << column.name;

    // The first fault of each column. It counts only if the column turns out to be in the file.
    std::vector<std::optional<Diagnostic>> faults(encoders.size());
    const auto inspectRow = [&](const ContentRow &row) -> Status {
        for (size_t i = 0; i < encoders.size(); ++i) {
            if (!faults[i] && !encoders[i].encode(row.cells[i]))
                faults[i] = valueError(delivery.contentFile, row, encoders[i].columnName(),
                                       cellText(encoders[i].text()));
        }
        return stop.stop_requested() ? Fault::stopRequested() : Status();
    };
    Result<ContentSummary> summary = readContent(files, delivery.contentFile, names, inspectRow);
    if (!summary.ok())
        return summary;

    Diagnostics problems;
    for (qsizetype i = 0; i < names.size(); ++i) {
        const std::optional<Diagnostic> &fault = faults[i];
        if (fault && summary->presentColumns.contains(names[i]) && !table.columns[i].isGenerated())
            problems << *fault;
    }
    if (!problems.isEmpty())
        return problems;
    return summary;
}

} // namespace Quench
