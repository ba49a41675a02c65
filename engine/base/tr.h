#pragma once

#include <QCoreApplication>

namespace Quench {

// The one translation context of the engine and its front ends.
struct Tr
{
    Q_DECLARE_TR_FUNCTIONS(Quench)
};

// 1204 as "1,204", whatever the user's locale, so that plans read the same everywhere.
QString groupedNumber(qint64 number);

// Picks the wording that fits the count and puts the count in place of its %1.
QString counted(qint64 count, const QString &one, const QString &many);

} // namespace Quench
