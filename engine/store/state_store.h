#pragma once

#include "engine/quench/quench.h"
#include "engine/state/snapshot.h"

namespace Quench {

// Where the state of one product on one server is kept.
class StateStore
{
public:
    virtual ~StateStore() = default;

    virtual QString name() const = 0; // For people.
    virtual Result<StoredState> load(const Product &product) const = 0;

    // Fails if update() is sure to.
    virtual Status checkWritable(const Product &product) const = 0;

    // Keeps the databases that `fresh` lacks. Several processes may call it at once.
    virtual Status update(const Product &product, const StoredState &fresh) const = 0;
};

std::unique_ptr<StateStore> fileStateStore(const QString &file);

// Reads the live databases into the store, and gives the names of those that it could read. A
// failure of some is among the diagnostics of a result that is ok().
Result<QStringList> refreshState(const QuenchRequest &request, const StateStore &store);

Plan planFromStore(const Package &package, const QuenchOptions &options, const StateStore &store);

// Fails unless a file can be made, or replaced, under this name.
Status checkCanWrite(const QString &file);

} // namespace Quench
