#pragma once

#include "engine/dialect/catalog_reader.h"
#include "engine/state/snapshot.h"

namespace Quench {

// Answers as the database did when the snapshot was taken. Both must outlive it.
std::unique_ptr<CatalogReader> makeSnapshotReader(const DatabaseSnapshot &snapshot,
                                                  const TokenSet &tokens);

} // namespace Quench
