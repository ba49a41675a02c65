#pragma once

#include "engine/model/index.h"
#include "engine/package/format/field.h"

namespace Quench::Format {

// Both spell the table's columns as they are declared, where the platform ignores case.
QStringList readColumnNames(const Field &field);
QList<IndexKey> readKeys(const Field &field);

// Of something else than the table's columns.
QStringList readNames(const Field &field);
QString readColumnName(const Field &field, const QString &text);

} // namespace Quench::Format
