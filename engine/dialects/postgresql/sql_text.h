#pragma once

#include "engine/model/object_name.h"

#include <QStringList>

#include <optional>

namespace Quench::Postgres {

QString quoted(const QString &name);
QString quoted(const ObjectName &name);
QString quotedList(const QStringList &names);
QString literal(const QString &text);
QString collationSql(const QString &collation);

// An anonymous PL/pgSQL block, quoted so that nothing in the body can end it.
QString doBlock(const QString &body);

// Takes off every pair of brackets that wraps the whole text.
QString withoutOuterBrackets(const QString &sql);

// The server shows "a IN ('x')" on a varchar with a cast of the array that it made itself. Given
// that cast, it would store and show another form.
QString withoutArrayCasts(const QString &sql);

// The items of a comma-separated list, trimmed.
QStringList listItems(const QString &sql);

// The name, if the text is just one, quoted or not. A bare one is folded as the server folds it.
std::optional<QString> asIdentifier(const QString &sql);

// Whether the text of a type names this one, with or without its quotes and schema.
bool namesType(const QString &text, const ObjectName &type);

// The names after each COLLATE, without their schemas.
QStringList collationsIn(const QString &sql);

// A file of resources/sql/postgresql, by its name without the extension.
QString bundledQuery(const QString &name);

} // namespace Quench::Postgres
