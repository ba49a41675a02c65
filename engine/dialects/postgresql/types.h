#pragma once

#include <QList>
#include <QString>

#include <optional>

namespace Quench::Postgres {

enum class TypeFamily {
    Unknown,
    Integer,
    Decimal,
    Float,
    String,
    Bits,
    Moment,
    Clock,
    Json,
    Other
};

struct IntegerRange
{
    qint64 lowest = 0;
    qint64 highest = 0;
};

// A type taken apart. Of one that is not built in only the text and the brackets are known.
struct SqlType
{
    QString base; // As format_type() writes it: "timestamp with time zone".
    QList<int> modifiers;
    bool array = false;
    bool serial = false;
    TypeFamily family = TypeFamily::Unknown;

    QString text() const;
    // Without the length of a string, which a cast would cut a value down to in silence.
    QString textForCast() const;
    // Its storage unless one is set; empty if unknown.
    QString storage() const;
    bool isNumber() const;
    std::optional<IntegerRange> range() const;
};

SqlType parseType(const QString &text);

} // namespace Quench::Postgres
