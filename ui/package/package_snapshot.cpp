#include "ui/package/package_snapshot.h"

#include "engine/dialects/rules_registry.h"
#include "engine/package/package_loader.h"

#include <QCryptographicHash>
#include <QDateTime>
#include <QDirIterator>

namespace Quench::Ui {
namespace {

void hashFileState(QCryptographicHash &hash, const QString &path)
{
    const QFileInfo info(path);
    const QStringList state{path, QString::number(info.size()),
                            QString::number(info.lastModified().toMSecsSinceEpoch())};
    hash.addData(state.join('\n').toUtf8());
}

// Tokens may hold the text of files that the outline does not list.
void hashTokens(QCryptographicHash &hash, const TokenSet &tokens)
{
    for (const Token &token : tokens.tokens()) {
        if (token.origin != TokenOrigin::Automatic)
            hash.addData((token.name + token.value.value_or(token.querySql)).toUtf8());
    }
}

QByteArray fingerprintOf(const Package &package, const OutlineItem &outline)
{
    QCryptographicHash hash(QCryptographicHash::Sha256);
    const QString root = package.files->root();
    if (package.files->isArchive()) {
        hashFileState(hash, root);
    } else {
        for (const QString &file : filesOf(outline))
            hashFileState(hash, root + '/' + file);
    }
    hashTokens(hash, package.product.tokens);
    for (const Template &source : package.templates)
        hashTokens(hash, source.tokens);
    return hash.result();
}

QStringList foldersOf(const PackageFiles &files)
{
    // A user may hold only so many watches; the package may share its folder with anything.
    constexpr qsizetype mostFolders = 2000;
    QStringList folders{files.root()};
    QDirIterator walk(files.root(), QDir::Dirs | QDir::NoDotAndDotDot | QDir::NoSymLinks,
                      QDirIterator::Subdirectories);
    while (walk.hasNext() && folders.size() < mostFolders)
        folders << walk.next();
    return folders;
}

} // namespace

Result<PackageSnapshot> takeSnapshot(const QString &path, const QList<TokenOverride> &overrides)
{
    Result<Package> package = loadPackage(path, rulesFor, overrides);
    if (!package.ok())
        return package.diagnostics();
    PackageSnapshot snapshot{.package = std::move(*package)};
    snapshot.outline = outlineOf(snapshot.package);
    snapshot.folders = foldersOf(*snapshot.package.files);
    snapshot.fingerprint = fingerprintOf(snapshot.package, snapshot.outline);
    return snapshot;
}

} // namespace Quench::Ui
