#include "ui/common/background.h"

#include <QFutureWatcher>
#include <QThreadPool>
#include <QtConcurrentRun>

namespace Quench::Ui {
namespace {

// Jobs mostly wait for a server or a disk. The global pool has only a thread to a core, so a
// quench there could keep a package from loading.
class JobPool : public QThreadPool
{
public:
    JobPool() { setMaxThreadCount(16); }
};

QThreadPool &jobPool()
{
    static JobPool pool;
    return pool;
}

} // namespace

void startJob(QObject *owner, std::function<void()> work, std::function<void()> done)
{
    auto *watcher = new QFutureWatcher<void>(owner);
    QObject::connect(watcher, &QFutureWatcherBase::finished, owner,
                     [watcher, finish = std::move(done)] {
                         finish();
                         watcher->deleteLater();
                     });
    watcher->setFuture(QtConcurrent::run(&jobPool(), std::move(work)));
}

void releaseInBackground(std::shared_ptr<const void> value)
{
    // The pool copies the function, and any copy may be the last to go.
    const auto holder = std::make_shared<std::shared_ptr<const void>>(std::move(value));
    jobPool().start([holder] { *holder = nullptr; });
}

void waitForBackgroundJobs()
{
    jobPool().waitForDone();
}

} // namespace Quench::Ui
