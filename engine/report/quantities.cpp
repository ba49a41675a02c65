#include "engine/report/quantities.h"

#include "engine/base/tr.h"

#include <cmath>

namespace Quench {
namespace {

struct RowPhrase
{
    qint64 count = 0;
    QString text; // With %1 for the count.
};

// Only the first count is followed by "rows".
QString rowPhrases(std::initializer_list<RowPhrase> phrases)
{
    QStringList parts;
    for (const auto &[count, text] : phrases) {
        if (count > 0)
            parts << text.arg(parts.isEmpty() ? rowCountText(count) : groupedNumber(count));
    }
    return listText(parts);
}

} // namespace

QString byteSizeText(qint64 bytes)
{
    constexpr double step = 1024;
    auto size = static_cast<double>(bytes);
    if (size < step)
        return counted(bytes, Tr::tr("%1 byte"), Tr::tr("%1 bytes"));

    QString unit;
    for (const char *next : {"kB", "MB", "GB", "TB", "PB"}) {
        if (std::round(size) < step)
            break;
        size /= step;
        unit = next;
    }
    const double shown = size < 10 ? std::round(size * 10) / 10 : std::round(size);
    return QString::number(shown) + ' ' + unit;
}

QString rowCountText(qint64 rows)
{
    return counted(rows, Tr::tr("%1 row"), Tr::tr("%1 rows"));
}

QString databaseCountText(qint64 databases)
{
    return counted(databases, Tr::tr("%1 database"), Tr::tr("%1 databases"));
}

QString tableSizeText(const TableSize &size)
{
    if (size.estimatedRows < 0)
        return byteSizeText(size.bytes);
    return Tr::tr("%1, about %2").arg(byteSizeText(size.bytes), rowCountText(size.estimatedRows));
}

QString durationText(std::chrono::milliseconds duration)
{
    using namespace std::chrono_literals;
    if (duration < 1s)
        return Tr::tr("%1 ms").arg(duration.count());
    if (duration < 1min)
        return Tr::tr("%1.%2 s").arg(duration / 1s).arg(duration % 1s / 100ms);
    if (duration < 1h)
        return Tr::tr("%1 min %2 s").arg(duration / 1min).arg(duration % 1min / 1s);
    return Tr::tr("%1 h %2 min").arg(duration / 1h).arg(duration % 1h / 1min);
}

QString plannedRowsText(const RowCounts &counts)
{
    return rowPhrases({{counts.inserts, Tr::tr("%1 to insert")},
                       {counts.updates, Tr::tr("%1 to update")},
                       {counts.deletes, Tr::tr("%1 to delete")}});
}

QString deliveredRowsText(const RowCounts &counts)
{
    return rowPhrases({{counts.inserts, Tr::tr("%1 inserted")},
                       {counts.updates, Tr::tr("%1 updated")},
                       {counts.deletes, Tr::tr("%1 deleted")}});
}

QString countedIfAny(qint64 count, const QString &one, const QString &many)
{
    return count == 0 ? QString() : counted(count, one, many);
}

QString listText(QStringList parts)
{
    parts.removeAll(QString());
    return parts.join(", ");
}

} // namespace Quench
