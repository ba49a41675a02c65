#pragma once

namespace Quench::Ui {

class Studio;

void addImportFeature(Studio &studio);
void addRehearseFeature(Studio &studio);

} // namespace Quench::Ui
