#pragma once

namespace Quench::Ui {

class Studio;

// The commands for states, drift, saved plans and comparing.
void addReviewFeature(Studio &studio);

} // namespace Quench::Ui
