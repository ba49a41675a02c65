#pragma once

#include <QString>

namespace Quench::SqlServer {

// An item of FullTextIndex::columns.
struct FullTextColumn
{
    QString name;
    QString typeColumn;
    QString language; // A decimal id, or a name in its quotes. Empty is the server's default.
    bool semantics = false;

    static FullTextColumn parse(const QString &sql);
    QString toSql() const;
};

} // namespace Quench::SqlServer
