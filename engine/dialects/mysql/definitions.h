#pragma once

#include "engine/dialects/mysql/sql_text.h"
#include "engine/model/table.h"

namespace Quench::MySql {

// A column whose collation is `impliedCollation` does not name it.
QString columnDefinition(const Column &column, const QString &impliedCollation = {});
QString indexDefinition(const Index &index, const Flavour &flavour);
QString foreignKeyDefinition(const ForeignKey &key);
QString checkDefinition(const CheckConstraint &check);
QString collationOption(const Table &table);
QString visibilityWord(const Index &index, const Flavour &flavour);

// With the table's indexes and checks, and without its foreign keys.
QString tableDefinition(const Table &table, const Flavour &flavour);

} // namespace Quench::MySql
