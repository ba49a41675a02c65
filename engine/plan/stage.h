#pragma once

#include <QString>

namespace Quench {

// The stages of a quench in their order. The first and the last two belong to the product.
enum class Stage {
    ProductBefore,
    Tracking,
    Objects, // Tried here first, and again after each table stage until they succeed.
    Types,
    MissingTables,
    Before,
    ModifiedTables,
    BetweenTablesAndKeys,
    IndexesAndConstraints,
    AfterTablesScripts,
    AfterTablesObjects,
    DataDelivery,
    TableData,
    ForeignKeys,
    StoredViews,
    After,
    VersionStamp,
    ProductAfter,
    ProductVersionStamp,
};

QString stageLabel(Stage stage); // For people.
QString stageId(Stage stage);    // For JSON: "missingTables".

} // namespace Quench
