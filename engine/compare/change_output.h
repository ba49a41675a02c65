#pragma once

#include "engine/compare/change_report.h"
#include "engine/report/text_writer.h"

namespace Quench {

QString changesToText(const ChangeReport &report, const TextStyle &style = {});
QString changesToMarkdown(const ChangeReport &report);
QByteArray changesToJson(const ChangeReport &report, const QString &kind);

// The words that the window shares with those.
QString changesHeadline(const ChangeReport &report); // "3 differences in shop; 11 unchanged"
QString changesTitle(const ChangeReport &report);
QString groupTitle(const ChangeGroup &group);
QString differenceLabel(DifferenceKind change);        // "added"
QString differenceTitle(const Difference &difference); // "added column"
Span differenceMark(const Difference &difference);
QString propertyChangeText(const PropertyChange &change); // "type: integer → bigint"

} // namespace Quench
