#pragma once

namespace Quench::Ui {

class Studio;

// The commands for schema-tools.json and for the code that it asks for.
void addGenerateFeature(Studio &studio);

} // namespace Quench::Ui
