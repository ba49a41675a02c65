#include "engine/store/state_store.h"

#include "engine/base/atomic_file.h"
#include "engine/base/tr.h"
#include "engine/dialects/rules_registry.h"
#include "engine/quench/capture.h"
#include "engine/store/state_format.h"

#include <QFileInfo>
#include <QLockFile>
#include <QSaveFile>

namespace Quench {
namespace {

class FileStateStore final : public StateStore
{
public:
    explicit FileStateStore(QString file)
        : m_file(std::move(file))
    {
    }

    QString name() const override { return m_file; }
    Result<StoredState> load(const Product &product) const override;
    Status checkWritable(const Product &product) const override;
    Status update(const Product &product, const StoredState &fresh) const override;

private:
    // An empty file is what mktemp leaves.
    bool holdsSomething() const { return QFileInfo(m_file).size() > 0; }

    QString m_file;
};

Result<StoredState> FileStateStore::load(const Product &product) const
{
    if (!holdsSomething()) {
        Diagnostic missing =
            error("state.missing", Tr::tr("There is no state here yet."), {m_file});
        missing.hint = Tr::tr("Refresh the state from the target first.");
        return missing;
    }
    Result<StoredState> state = readStateFile(m_file);
    if (!state.ok() || (state->product == product.name && state->platform == product.platform))
        return state;
    Diagnostic foreign = error("state.other-product",
                               Tr::tr("This is the state of the %1 product %2.")
                                   .arg(rulesFor(state->platform).displayName(), state->product),
                               {m_file});
    foreign.hint = Tr::tr("Give each product a file of its own.");
    return foreign;
}

Status FileStateStore::checkWritable(const Product &product) const
{
    const Status readable = holdsSomething() ? load(product).diagnostics() : Status();
    return readable.ok() ? checkCanWrite(m_file) : readable;
}

Status FileStateStore::update(const Product &product, const StoredState &fresh) const
{
    constexpr std::chrono::minutes longestWait(5);
    QLockFile lock(m_file + ".lock");
    lock.setStaleLockTime(longestWait);
    if (!lock.tryLock(longestWait))
        return error("state.locked", Tr::tr("The state could not be locked for writing."),
                     {lock.fileName()});
    const Result<StoredState> old = holdsSomething() ? load(product) : StoredState();
    if (!old.ok())
        return old.diagnostics();
    return writeAtomically(m_file, stateToJson(mergedState(*old, fresh)));
}

} // namespace

std::unique_ptr<StateStore> fileStateStore(const QString &file)
{
    return std::make_unique<FileStateStore>(file);
}

Result<QStringList> refreshState(const QuenchRequest &request, const StateStore &store)
{
    const Product &product = request.package.product;
    if (const Status writable = store.checkWritable(product); !writable.ok())
        return writable.diagnostics();

    QuenchRequest whole = request;
    whole.options.schemas.clear();
    SnapshotPool pool;
    const Result<StoredState> state =
        captureState(whole, CaptureDepth::Answers, [&pool](CapturedDatabase &database) {
            pool.share(database.snapshot);
            return Status();
        });
    const Status stored = state.ok() ? store.update(product, *state) : state.diagnostics();
    if (!stored.ok())
        return stored.diagnostics();

    QStringList names;
    for (const DatabaseSnapshot &database : state->databases)
        names << database.name;
    return {names, state.diagnostics()};
}

Plan planFromStore(const Package &package, const QuenchOptions &options, const StateStore &store)
{
    const Result<StoredState> state = store.load(package.product);
    if (state.ok())
        return planFromState(package, options, *state, store.name());
    return {.product = package.product.name,
            .platform = package.product.platform,
            .diagnostics = state.diagnostics()};
}

Status checkCanWrite(const QString &file)
{
    QSaveFile trial(file); // It is never committed, so the file stays as it is.
    if (trial.open(QIODevice::WriteOnly))
        return {};
    return error("file.write", trial.errorString(), {file});
}

} // namespace Quench
