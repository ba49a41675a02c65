#pragma once

#include "engine/package/format/field.h"

namespace Quench::Format {

// Sets the type, and takes the clauses that may follow it in DataType into their own fields.
void readDataType(Column &column, const Field &field);

// Reads "GENERATED ALWAYS AS IDENTITY (START WITH 5)". False if the text is no such clause.
bool readIdentityClause(Column &column, const QString &text, const Field &field);

} // namespace Quench::Format
