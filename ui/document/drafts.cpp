#include "ui/document/drafts.h"

#include "engine/base/atomic_file.h"
#include "engine/base/tr.h"

#include <QCryptographicHash>
#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QStandardPaths>
#include <QUuid>

namespace Quench::Ui {
namespace {

constexpr int draftsFormat = 1;

std::unique_ptr<QLockFile> tryLocking(const QString &file)
{
    auto lock = std::make_unique<QLockFile>(file + ".lock");
    lock->setStaleLockTime(0); // Only the end of its process frees it.
    return lock->tryLock() ? std::move(lock) : nullptr;
}

Result<QList<Draft>> readDrafts(const QString &path)
{
    QFile file(path);
    const QByteArray bytes = file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    const QJsonObject root = QJsonDocument::fromJson(bytes).object();
    bool isWhole = root["formatVersion"].toInt() == draftsFormat && root["drafts"].isArray();
    QList<Draft> drafts;
    for (const auto &value : root["drafts"].toArray()) {
        const QJsonObject draft = value.toObject();
        isWhole = isWhole && draft["file"].isString() && draft["text"].isString();
        drafts << Draft{draft["file"].toString(), draft["text"].toString(),
                        draft["baseSha256"].toString().toLatin1()};
    }
    if (isWhole)
        return drafts;
    return warning("drafts.unreadable",
                   Tr::tr("These unsaved edits are damaged, or from a later version."),
                   {QDir::toNativeSeparators(path)});
}

} // namespace

QByteArray digestOf(const QByteArray &bytes)
{
    return QCryptographicHash::hash(bytes, QCryptographicHash::Sha256).toHex();
}

DraftStore::DraftStore(const QString &packagePath)
    : m_packagePath(QFileInfo(packagePath).canonicalFilePath())
    , m_folder(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/drafts/"
               + digestOf(m_packagePath.toUtf8()).left(16))
    , m_file(m_folder + '/' + QUuid::createUuid().toString(QUuid::Id128) + ".json")
{
}

// Only one window's, since two may hold different texts of one file. The next opening has the next.
Result<QList<Draft>> DraftStore::adoptAbandoned()
{
    Diagnostics warnings;
    for (const QFileInfo &entry :
         QDir(m_folder).entryInfoList({"*.json"}, QDir::Files, QDir::Time)) {
        std::unique_ptr<QLockFile> lock = tryLocking(entry.filePath());
        if (!lock)
            continue;
        const Result<QList<Draft>> drafts = readDrafts(entry.filePath());
        warnings << drafts.diagnostics();
        if (drafts.ok()) {
            m_file = entry.filePath();
            m_lock = std::move(lock);
            return {*drafts, warnings};
        }
    }
    return {{}, warnings};
}

bool DraftStore::hasAbandoned() const
{
    return std::ranges::any_of(
        QDir(m_folder).entryInfoList({"*.json"}, QDir::Files),
        [](const QFileInfo &entry) { return tryLocking(entry.filePath()) != nullptr; });
}

Status DraftStore::keep(const QList<Draft> &drafts)
{
    if (drafts.isEmpty()) {
        QFile::remove(m_file);
        m_lock.reset();
        QDir().rmdir(m_folder);
        return {};
    }
    // A package may hold secrets.
    QDir().mkpath(m_folder);
    QFile::setPermissions(m_folder, QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner);
    if (!m_lock)
        m_lock = tryLocking(m_file);

    QJsonArray items;
    for (const Draft &draft : drafts) {
        items << QJsonObject{{"file", draft.file},
                             {"text", draft.text},
                             {"baseSha256", QString::fromLatin1(draft.baseDigest)}};
    }
    const QJsonObject root{
        {"formatVersion", draftsFormat}, {"package", m_packagePath}, {"drafts", items}};
    return writeAtomically(m_file, QJsonDocument(root).toJson());
}

} // namespace Quench::Ui
