#pragma once

#include "engine/quench/session.h"

#include <QThreadPool>
#include <QtConcurrentRun>

// The server's side of a quench: what is checked first, and which databases take part.
namespace Quench {

// Connects to the admin database and runs the product's validation scripts.
Status openServer(Session &admin, Purpose purpose);

// The names that the template's identification script gives now, each once.
Result<QStringList> identifyDatabases(const Session &admin, const Template &source);

// Those of them that the options leave to this process.
QStringList chosenDatabases(QStringList databases, const QuenchOptions &options);

void announceDatabases(const Session &admin, const Template &source, const QStringList &databases);

Diagnostic noDatabaseFound(const Template &source);
Diagnostics unmatchedDatabases(const QuenchOptions &options, const QStringList &found);

// On a pool of its own, so that exactly `jobs` run at once. The results keep the order.
template<typename Work>
auto forEachDatabase(const QStringList &databases, int jobs, const Work &work)
{
    using Value = decltype(work(QString()));
    QThreadPool pool;
    pool.setMaxThreadCount(std::max(jobs, 1));
    QList<QFuture<Value>> futures;
    for (const QString &database : databases)
        futures << QtConcurrent::run(&pool, [&work, database] { return work(database); });
    pool.waitForDone();
    QList<Value> results;
    for (QFuture<Value> &future : futures)
        results << future.takeResult();
    return results;
}

} // namespace Quench
