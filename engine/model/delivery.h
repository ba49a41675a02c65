#pragma once

#include "engine/model/declaration.h"

namespace Quench {

enum class MergeType { Insert, InsertUpdate, InsertUpdateDelete };

struct MatchColumn
{
    QString name;
    bool nullSafe = false; // Written with a leading "*".
};

// Rows that a table is to hold.
struct Delivery
{
    QString contentFile; // Relative to the package root, spelled as on disk.
    MergeType mergeType = MergeType::Insert;
    QList<MatchColumn> matchColumns; // Empty: taken from the table's keys.
    QString filterSql;               // Limits deletes.
    bool disableTriggers = false;
    bool disableRules = false;
    bool updateDescendants = false;
    QString timeZone; // MySQL
    Declaration declared;
};

} // namespace Quench
