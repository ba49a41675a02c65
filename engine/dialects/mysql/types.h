#pragma once

#include "engine/model/column.h"

#include <QStringList>

namespace Quench::MySql {

enum class TypeFamily {
    Integer,
    Decimal,
    Float,
    Bit,
    Year,
    Text,
    Bytes,
    Enum,
    Set,
    Date,
    Moment, // DATETIME and TIMESTAMP
    Clock,
    Json,
    Spatial,
    Other,
};

struct IntegerRange
{
    qint64 lowest = 0;
    quint64 highest = 0;
};

// A type in the one spelling that both servers' own come down to.
struct SqlType
{
    QString base;
    TypeFamily family = TypeFamily::Other;
    QList<int> modifiers;
    QStringList labels;
    bool isUnsigned = false;
    bool zerofill = false;
    QString rest; // What is not understood, and is passed on.
    // These belong to the column, and are not part of text().
    QString characterSet;
    QString collation;

    QString text() const;
    bool isNumber() const; // Bits and years too.
    bool isTime() const;
    bool hasCollation() const;
    bool isLong() const;     // TEXT, BLOB and their kin, whose capacity is in bytes.
    qint64 capacity() const; // Of a string, in characters or bytes.
    int fractionDigits() const;
    std::optional<IntegerRange> range() const;
};

SqlType parseType(const QString &text);

// In lower case, and with utf8mb3 for its old name.
QString canonicalCollation(const QString &name);
QString characterSetOf(const QString &collation);

// SQL for the value as the column would hold it.
QString castTo(const Column &column, const QString &value);
// SQL for the value's text as bytes, which compare exactly whatever the collation.
QString exactText(const QString &value);

} // namespace Quench::MySql
