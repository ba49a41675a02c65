#pragma once

#include "ui/package/package_snapshot.h"

#include <QAction>
#include <QPointer>

class QMenuBar;

namespace Quench::Ui {

// Where Go To Anything can lead: to a place in the package, or to a command.
struct Destination
{
    QString name;
    QString detail;
    QIcon sign;
    SourceLocation location;
    QPointer<QAction> command;
};

QIcon fileIcon(const QString &file);

// The best matches first. Each word of `typed` must occur, and dots part words too, so that
// "cust.mail" finds a column. After a leading ">" only commands match. `snapshot` may be null.
QList<Destination> findDestinations(const QString &typed, const PackageSnapshot *snapshot,
                                    const QMenuBar &menus);

} // namespace Quench::Ui
