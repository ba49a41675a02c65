#include "engine/quench/database_state.h"

#include "engine/base/tr.h"
#include "engine/dialect/catalog_reader.h"
#include "engine/diff/name_case.h"
#include "engine/quench/gates.h"

namespace Quench {

Tracking DatabaseState::futureTracking() const
{
    Tracking future = tracking;
    if (session.options().createTracking)
        future.hasSchema = future.hasMigrations = future.hasOwnership = future.hasChecksums = true;
    return future;
}

Status DatabaseState::readTracking()
{
    if (!session.hasCatalog())
        return {};
    Result<Tracking> read = session.catalog().readTracking(productName());
    if (read.ok())
        tracking = std::move(*read);
    if (session.server().capabilities.caseInsensitiveNames) {
        const DeclaredCase declared(prepared.schema,
                                    session.server().capabilities.caseSensitiveTables);
        for (Ownership &row : tracking.ownership) {
            row.relation = declared.relation(row.relation);
            row.index = declared.part(row.relation, row.index);
        }
    }
    return read.diagnostics();
}

Status DatabaseState::readRetired()
{
    if (!session.isConnected())
        return {};
    const Result<QList<RetiredObject>> found = findRetiredObjects(
        session.connection(), session.context().package(), source(), session.options().schemas);
    if (found.ok())
        retired = *found;
    return found.diagnostics();
}

Status DatabaseState::applyGates(bool lenient)
{
    const Result<GateVerdicts> verdicts = evaluateGates(session, prepared.schema, source().folders);
    if (!verdicts.ok())
        return verdicts.diagnostics();
    Result<Schema> open = withoutGated(prepared.schema, *verdicts);
    if (!open.ok())
        return open.diagnostics();
    desired = std::move(*open);
    closedGates = verdicts->closed;
    openGates = verdicts->open;

    Diagnostics problems = verdicts->failures;
    if (lenient) {
        for (Diagnostic &problem : problems) {
            problem.severity = Severity::Warning;
            problem.hint =
                Tr::tr("The plan takes the gate as open. The quench asks it again before "
                       "it changes a table.");
        }
    }
    return problems + session.context().dialect().checkSupport(desired, session.server());
}

} // namespace Quench
