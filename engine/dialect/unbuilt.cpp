#include "engine/base/tr.h"
#include "engine/dialect/catalog_reader.h"
#include "engine/dialect/data_loader.h"
#include "engine/dialect/inventory.h"

namespace Quench {

Result<Inventory> CatalogReader::readInventory(const QStringList & /*schemas*/)
{
    return error("unsupported", Tr::tr("This platform cannot list a database yet."));
}

Result<qint64> DataLoader::exportRows(const RowSelection & /*selection*/, QIODevice & /*out*/)
{
    return error("unsupported", Tr::tr("This platform cannot export rows yet."));
}

} // namespace Quench
