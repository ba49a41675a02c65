#pragma once

#include <QString>

namespace Quench {

inline constexpr QStringView secretMask = u"***";

// Whether a token or setting of this name holds something that logs must not show.
bool isSecretName(const QString &name);

// Hides the passwords in URLs and connection strings.
QString maskPasswords(QString text);

// Hides a value, also where it is escaped for a string literal.
QString maskValue(QString text, const QString &value, const QString &mask = secretMask.toString());

} // namespace Quench
