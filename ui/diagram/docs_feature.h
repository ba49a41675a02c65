#pragma once

namespace Quench::Ui {

class Studio;

// The commands Diagram and Write Documentation.
void addDocsFeature(Studio &studio);

} // namespace Quench::Ui
