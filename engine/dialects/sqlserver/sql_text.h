#pragma once

#include "engine/model/object_name.h"

#include <QStringList>

namespace Quench::SqlServer {

QString quoted(const QString &name);
QString quoted(const ObjectName &name);
QString quotedList(const QStringList &names);
QString literal(const QString &text);

// Runs the text as a batch of its own: it is compiled only then, and its SET options end with it.
QString execSql(const QString &sql);

// Takes off every pair of brackets that wraps the whole text.
QString unwrapped(const QString &sql);

// Stands for a definition that the login may not see.
constexpr QStringView hiddenText = u"(hidden)";

// A file of resources/sql/sqlserver, by its name without the extension.
QString bundledQuery(const QString &name);

// One batch that runs those queries for these objects.
QString scopedQueries(const QList<ObjectName> &objects, const QStringList &names);

} // namespace Quench::SqlServer
