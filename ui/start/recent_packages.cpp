#include "ui/start/recent_packages.h"

#include <QSettings>

namespace Quench::Ui {
namespace {

constexpr auto recentKey = "recentPackages";
constexpr qsizetype mostRecentPackages = 10;

void storeRecent(const QList<RecentPackage> &packages)
{
    QSettings settings;
    settings.remove(recentKey);
    settings.beginWriteArray(recentKey);
    for (int i = 0; i < packages.size(); ++i) {
        settings.setArrayIndex(i);
        settings.setValue("name", packages[i].name);
        settings.setValue("path", packages[i].path);
    }
    settings.endArray();
}

QList<RecentPackage> recentExcept(const QString &path)
{
    QList<RecentPackage> packages = recentPackages();
    packages.removeIf([&path](const RecentPackage &recent) { return recent.path == path; });
    return packages;
}

} // namespace

QList<RecentPackage> recentPackages()
{
    QSettings settings;
    QList<RecentPackage> packages;
    const int count = settings.beginReadArray(recentKey);
    for (int i = 0; i < count; ++i) {
        settings.setArrayIndex(i);
        packages.append({settings.value("name").toString(), settings.value("path").toString()});
    }
    return packages;
}

void rememberPackage(const RecentPackage &package)
{
    storeRecent(QList{package} + recentExcept(package.path).mid(0, mostRecentPackages - 1));
}

void forgetPackage(const QString &path)
{
    storeRecent(recentExcept(path));
}

} // namespace Quench::Ui
