#include "ui/shell/studio.h"

namespace Quench::Ui {

// Their commands stand in the menus in this order.
void addFeatures([[maybe_unused]] Studio &studio) {}

} // namespace Quench::Ui
