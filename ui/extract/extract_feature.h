#pragma once

namespace Quench::Ui {

class Studio;

// Extracting a database into a new package, and pulling its changes into the open one.
void addExtractFeature(Studio &studio);

} // namespace Quench::Ui
