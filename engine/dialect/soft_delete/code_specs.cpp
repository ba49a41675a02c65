#include "engine/dialect/soft_delete/code_specs.h"

namespace Quench {

QList<PurgedTable> PurgeSpec::tables() const
{
    QList<PurgedTable> all;
    for (const PurgeGroup &group : groups)
        all << group.tables;
    return all;
}

} // namespace Quench
