#include "engine/edit/file_history.h"

#include "engine/base/atomic_file.h"
#include "engine/base/tr.h"
#include "engine/package/package_files.h"

#include <QCryptographicHash>
#include <QDir>
#include <QScopedValueRollback>

#include <filesystem>

namespace Quench {
namespace {

Diagnostic fileFault(const QString &path, const QString &message)
{
    return error("file.write", message, {QDir::toNativeSeparators(path)});
}

Diagnostic changedSince(const QString &path)
{
    return error("file.changed", Tr::tr("The file has been changed since."),
                 {QDir::toNativeSeparators(path)});
}

QByteArray digestOfFile(const QString &path)
{
    QFile file(path);
    QCryptographicHash hash(QCryptographicHash::Sha256);
    if (file.open(QIODevice::ReadOnly))
        hash.addData(&file);
    return hash.result();
}

std::filesystem::path nativePath(const QString &path)
{
    return QFileInfo(path).filesystemFilePath();
}

// QFile's own copy and rename overlook a disk that fills as they close the new file.
std::error_code copyWhole(const QString &from, const QString &to)
{
    std::error_code fault;
    std::filesystem::copy_file(nativePath(from), nativePath(to), fault);
    if (fault && fault != std::errc::file_exists)
        QFile::remove(to);
    return fault;
}

std::error_code moveWhole(const QString &from, const QString &to)
{
    std::error_code fault;
    std::filesystem::rename(nativePath(from), nativePath(to), fault);
    if (fault != std::errc::cross_device_link)
        return fault;
    fault = copyWhole(from, to);
    if (!fault && !std::filesystem::remove(nativePath(from), fault))
        QFile::remove(to);
    return fault;
}

Diagnostic fileFault(const QString &path, const std::error_code &fault)
{
    return fileFault(path, QString::fromLocal8Bit(fault.message().c_str()));
}

Status rewrite(const QString &path, QByteArray &expected, const QByteArray &bytes, bool takesAny)
{
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly))
        return fileFault(path, file.errorString());
    const QByteArray found = file.readAll();
    if (found != expected && !takesAny)
        return changedSince(path);
    expected = found;
    return writeAtomically(path, bytes);
}

} // namespace

FileHistory::FileHistory(QString root, QString holdingPlace)
    : m_root(std::move(root))
    , m_holdingPlace(std::move(holdingPlace))
{
}

Status FileHistory::apply(const PackageEdit &edit)
{
    if (!m_holding || !m_holding->isValid()) {
        QDir().mkpath(m_holdingPlace);
        m_holding.emplace(m_holdingPlace + "/removed-XXXXXX");
    }
    if (!m_holding->isValid())
        return fileFault(m_holdingPlace, m_holding->errorString());

    Entry entry{edit.label};
    for (const FileChange &change : edit.changes) {
        const Result<Operation> operation = prepare(change);
        if (!operation.ok())
            return operation.diagnostics();
        for (const QString &path : {operation->from, operation->to}) {
            if (!path.startsWith(m_holding->path()) && leavesPackage(path))
                return outsidePackage(path.mid(m_root.size() + 1));
        }
        entry.operations << *operation;
    }
    Status done = run(entry.operations, false);
    if (done.ok()) {
        m_done << entry;
        m_undone.clear();
    }
    return done;
}

// New content is written outside the package first, and then moved in.
Result<FileHistory::Operation> FileHistory::prepare(const FileChange &change)
{
    const auto inPackage = [this](const QString &path) { return m_root + '/' + path; };
    if (const auto *moved = std::get_if<MovedPath>(&change))
        return Operation{inPackage(moved->from), inPackage(moved->to)};
    if (const auto *removed = std::get_if<RemovedFile>(&change))
        return Operation{inPackage(removed->path), newHoldingPath()};
    if (const auto *file = std::get_if<RewrittenFile>(&change))
        return Operation{inPackage(file->path), inPackage(file->path), file->before, file->after};

    const QString held = newHoldingPath();
    if (const auto *copied = std::get_if<CopiedFile>(&change)) {
        const QString from = QDir(m_root).filePath(copied->from);
        if (const std::error_code fault = copyWhole(from, held))
            return fileFault(from, fault);
        return Operation{.from = held, .to = inPackage(copied->to), .createsFile = true};
    }
    const auto &created = std::get<NewFile>(change);
    if (const Status written = writeAtomically(held, created.bytes); !written.ok())
        return written.diagnostics();
    return Operation{.from = held, .to = inPackage(created.path), .createsFile = true};
}

QString FileHistory::newHoldingPath()
{
    return m_holding->filePath(QString::number(++m_held));
}

// By a link, too.
bool FileHistory::leavesPackage(const QString &path) const
{
    if (!cleanPackagePath(path.mid(m_root.size() + 1)))
        return true;
    QFileInfo existing(path);
    while (!existing.exists() && !existing.isRoot())
        existing = QFileInfo(existing.path());
    const QString real = existing.canonicalFilePath() + '/';
    return !real.startsWith(QFileInfo(m_root).canonicalFilePath() + '/');
}

Status FileHistory::run(QList<Operation> &operations, bool backwards) const
{
    m_listings.clear();
    const auto at = [&](qsizetype step) -> Operation & {
        return operations[backwards ? operations.size() - 1 - step : step];
    };
    for (qsizetype step = 0; step < operations.size(); ++step) {
        Diagnostics faults = runOne(at(step), backwards).diagnostics();
        if (faults.isEmpty())
            continue;
        while (step-- > 0)
            faults << runOne(at(step), !backwards).diagnostics();
        return faults;
    }
    return {};
}

Status FileHistory::runOne(Operation &operation, bool backwards) const
{
    const bool takesAny = m_later == LaterEdits::SetAside;
    if (operation.from == operation.to) {
        return backwards ? rewrite(operation.to, operation.after, operation.before, takesAny)
                         : rewrite(operation.to, operation.before, operation.after, takesAny);
    }
    if (!backwards) {
        operation.created = operation.createsFile ? digestOfFile(operation.from) : QByteArray();
        return move(operation.from, operation.to);
    }
    if (operation.createsFile && !takesAny && digestOfFile(operation.to) != operation.created)
        return changedSince(operation.to);
    return move(operation.to, operation.from);
}

// In any case, since a package is read so and may be checked out on Windows.
bool FileHistory::isTaken(const QString &path, const QString &leaving) const
{
    const QFileInfo info(path);
    if (!m_listings.contains(info.path())) {
        QMultiHash<QString, QString> &names = m_listings[info.path()];
        for (const QString &name :
             info.dir().entryList(QDir::AllEntries | QDir::Hidden | QDir::System, QDir::Unsorted))
            names.insert(name.toCaseFolded(), name);
    }
    const QStringList alike = m_listings[info.path()].values(info.fileName().toCaseFolded());
    return std::ranges::any_of(alike + QStringList{info.fileName()}, [&](const QString &name) {
        const QFileInfo other(info.dir().filePath(name));
        return other.filePath() != leaving && (other.exists() || other.isSymLink());
    });
}

Status FileHistory::move(const QString &from, const QString &to) const
{
    const bool toPackage = !to.startsWith(m_holding->path());
    const QString folder = QFileInfo(to).path();
    if (toPackage && isTaken(to, from))
        return fileFault(to, Tr::tr("There is a file or folder of this name already."));
    if (!QDir().mkpath(folder))
        return fileFault(folder, Tr::tr("The folder cannot be created."));
    const std::error_code fault = moveWhole(from, to);
    if (const QString name = QFileInfo(to).fileName(); m_listings.contains(folder))
        m_listings[folder].insert(name.toCaseFolded(), name);

    // Version control keeps no empty folder either.
    QString emptied = fault ? folder : QFileInfo(from).path();
    while (emptied.startsWith(m_root + '/') && QDir().rmdir(emptied))
        emptied = QFileInfo(emptied).path();
    return fault ? fileFault(toPackage ? to : from, fault) : Status();
}

std::optional<QString> FileHistory::undoLabel() const
{
    return m_done.isEmpty() ? std::nullopt : std::optional(m_done.last().label);
}

std::optional<QString> FileHistory::redoLabel() const
{
    return m_undone.isEmpty() ? std::nullopt : std::optional(m_undone.last().label);
}

Status FileHistory::undo(LaterEdits later)
{
    return turn(m_done, m_undone, true, later);
}

Status FileHistory::redo(LaterEdits later)
{
    return turn(m_undone, m_done, false, later);
}

Status FileHistory::turn(QList<Entry> &from, QList<Entry> &to, bool backwards, LaterEdits later)
{
    if (from.isEmpty())
        return {};
    const QScopedValueRollback forThisStep(m_later, later);
    Status done = run(from.last().operations, backwards);
    if (done.ok())
        to << from.takeLast();
    return done;
}

} // namespace Quench
