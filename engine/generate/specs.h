#pragma once

#include "engine/generate/soft_delete_model.h"

// Chooses the objects to generate. What is left out is reported through the model.
namespace Quench {

QList<TriggerSpec> triggerSpecs(const SoftDeleteModel &model);
QList<ViewSpec> viewSpecs(const SoftDeleteModel &model);
std::optional<PurgeSpec> purgeSpec(const SoftDeleteModel &model);

// The pattern with the table's name for {table}. Where that would be too long for the platform,
// the name is cut and ends in a digest of the whole.
QString nameFromPattern(const QString &pattern, const QString &table, const PlatformRules &rules);

QString shortDigest(const QString &text);

} // namespace Quench
