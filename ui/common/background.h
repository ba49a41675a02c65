#pragma once

#include <functional>
#include <memory>
#include <optional>

class QObject;

namespace Quench::Ui {

void startJob(QObject *owner, std::function<void()> work, std::function<void()> done);

// Calls `work` on another thread, then `done` with its result on the owner's, unless the owner
// is gone by then. `work` must hold copies of all that it uses.
template<typename Work, typename Done>
void runInBackground(QObject *owner, const Work &work, const Done &done)
{
    const auto result = std::make_shared<std::optional<decltype(work())>>();
    startJob(
        owner, [result, work] { result->emplace(work()); },
        [result, done] { done(std::move(result->value())); });
}

// Freeing a large package or plan takes long enough to be felt.
void releaseInBackground(std::shared_ptr<const void> value);

void waitForBackgroundJobs();

} // namespace Quench::Ui
