#pragma once

#include <QStringList>

#include <optional>

namespace Quench {

// The candidate that `word` is most likely a slip for, or an empty string.
QString closestSpelling(const QString &word, const QStringList &candidates);

// A "Did you mean" hint, or an empty string.
QString spellingHint(const QString &word, const QStringList &candidates);

// "true", "Yes", "0" and their like.
std::optional<bool> parseFlag(QStringView text);

// "90", and also "90.0", as some tools write it.
std::optional<qint64> parseWholeNumber(QStringView text);

} // namespace Quench
