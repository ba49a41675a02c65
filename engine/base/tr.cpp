#include "engine/base/tr.h"

#include <QLocale>

namespace Quench {

QString groupedNumber(qint64 number)
{
    return QLocale(QLocale::English, QLocale::UnitedStates).toString(number);
}

QString counted(qint64 count, const QString &one, const QString &many)
{
    return (count == 1 ? one : many).arg(groupedNumber(count));
}

} // namespace Quench
