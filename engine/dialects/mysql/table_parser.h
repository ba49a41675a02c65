#pragma once

#include "engine/model/table.h"

#include <QHash>

namespace Quench::MySql {

using DefaultCollations = QHash<QString, QString>; // By character set.

// Reads what SHOW CREATE TABLE gives. Unlike information_schema, that is quick on MariaDB, and
// shows constraints to a role that may only SELECT.
Table parseCreateTable(const QString &name, const QString &sql, const DefaultCollations &defaults);

// "CONSTRAINT name FOREIGN KEY …"
ForeignKey parseForeignKey(const QString &sql);

} // namespace Quench::MySql
