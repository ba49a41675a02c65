#include "ui/shell/studio.h"

#include "ui/adopt/adopt_features.h"
#include "ui/diagram/docs_feature.h"
#include "ui/extract/extract_feature.h"
#include "ui/generate/generate_feature.h"
#include "ui/review/review_feature.h"

namespace Quench::Ui {

// Their commands stand in the menus in this order.
void addFeatures(Studio &studio)
{
    addImportFeature(studio);
    addRehearseFeature(studio);
    addDocsFeature(studio);
    addGenerateFeature(studio);
    addExtractFeature(studio);
    addReviewFeature(studio);
}

} // namespace Quench::Ui
