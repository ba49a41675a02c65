#include "tests/server/convergence/review_trial.h"

#include "engine/compare/change_output.h"
#include "engine/compare/drift.h"
#include "engine/plan/plan_match.h"
#include "engine/store/state_store.h"
#include "engine/undo/undo.h"
#include "tests/server/convergence/trial.h"

#include <QRegularExpression>
#include <QTemporaryDir>

namespace Quench::Testing {

QString faultOfOfflinePlan(const QuenchRequest &request, const Plan &live)
{
    const QTemporaryDir folder;
    const auto store = fileStateStore(folder.filePath("state.json"));
    if (const auto refreshed = refreshState(request, *store); !refreshed.diagnostics().isEmpty())
        return "Refresh failed: " + refreshed.errorText();

    const Plan offline = planFromStore(request.package, request.options, *store);
    if (offline.hasErrors() || !planMismatches(offline, live).isEmpty()) {
        return "The state gives another plan:\n" + stepsText(tableStepsOf(offline))
               + toText(diagnosticsOf(offline));
    }
    const Result<ChangeReport> drift = findDrift(request, store.get());
    if (!drift.ok())
        return "Drift failed: " + drift.errorText();
    return drift->groups.isEmpty() ? QString() : "Phantom drift:\n" + changesToText(*drift);
}

QString faultOfUndo(const QuenchRequest &request, const TestedDatabase &database, bool fromForecast)
{
    static const QRegularExpression admission(
        "Left out, because|keeps its new labels|may not come back|stays as it is");
    const QStringList former = database.structure();
    UndoRecorder recorder(request);
    const Result<QString> forecast = recorder.forecast();
    if (const QString fault = forecast.errorText() + faultOfRun(runQuench(request));
        !fault.isEmpty())
        return fault;
    const Result<QString> script = fromForecast ? forecast : recorder.actual();
    if (!script.ok())
        return script.errorText();

    QString fault = database.runInClient(*script).errorText();
    if (fault.isEmpty() && !script->contains(admission))
        fault = differenceOf(database.structure(), former);
    return fault.isEmpty() ? fault : fault + "\nThe undo was:\n" + script->section("====", 1);
}

} // namespace Quench::Testing
