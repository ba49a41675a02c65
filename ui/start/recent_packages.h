#pragma once

#include <QStringList>

namespace Quench::Ui {

struct RecentPackage
{
    QString name;
    QString path;
};

// The latest first.
QList<RecentPackage> recentPackages();
void rememberPackage(const RecentPackage &package);
void forgetPackage(const QString &path);

} // namespace Quench::Ui
