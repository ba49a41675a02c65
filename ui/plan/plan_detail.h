#pragma once

namespace Quench::Ui {

class DetailView;
struct PlanNode;
struct Review;

// Writes all that there is to know about a row of the plan tree.
void describePlanNode(DetailView &view, const Review &review, const PlanNode &node);

} // namespace Quench::Ui
