#include "engine/plan/stage.h"

#include "engine/base/tr.h"

namespace Quench {
namespace {

struct StageNames
{
    QString id;
    QString label;
};

StageNames namesOf(Stage stage)
{
    switch (stage) {
    case Stage::ProductBefore:
        return {"productBefore", Tr::tr("Product Before")};
    case Stage::Tracking:
        return {"tracking", Tr::tr("Tracking")};
    case Stage::Objects:
        return {"objects", Tr::tr("Objects")};
    case Stage::Types:
        return {"types", Tr::tr("Types and sequences")};
    case Stage::MissingTables:
        return {"missingTables", Tr::tr("New tables and columns")};
    case Stage::Before:
        return {"before", Tr::tr("Before")};
    case Stage::ModifiedTables:
        return {"modifiedTables", Tr::tr("Table changes")};
    case Stage::BetweenTablesAndKeys:
        return {"betweenTablesAndKeys", Tr::tr("Between tables and keys")};
    case Stage::IndexesAndConstraints:
        return {"indexesAndConstraints", Tr::tr("Indexes and constraints")};
    case Stage::AfterTablesScripts:
        return {"afterTablesScripts", Tr::tr("Scripts after tables")};
    case Stage::AfterTablesObjects:
        return {"afterTablesObjects", Tr::tr("Objects after tables")};
    case Stage::DataDelivery:
        return {"dataDelivery", Tr::tr("Data delivery")};
    case Stage::TableData:
        return {"tableData", Tr::tr("Table data scripts")};
    case Stage::ForeignKeys:
        return {"foreignKeys", Tr::tr("Foreign keys")};
    case Stage::StoredViews:
        return {"storedViews", Tr::tr("Stored views and events")};
    case Stage::After:
        return {"after", Tr::tr("After")};
    case Stage::VersionStamp:
        return {"versionStamp", Tr::tr("Version stamp")};
    case Stage::ProductAfter:
        return {"productAfter", Tr::tr("Product After")};
    case Stage::ProductVersionStamp:
        break;
    }
    return {"productVersionStamp", Tr::tr("Product version stamp")};
}

} // namespace

QString stageLabel(Stage stage)
{
    return namesOf(stage).label;
}

QString stageId(Stage stage)
{
    return namesOf(stage).id;
}

} // namespace Quench
