#include "tests/server/convergence/case_runner.h"
#include "tests/support/registry.h"

namespace Quench::Testing {

class ConvergenceRestraintTest : public QObject
{
    Q_OBJECT

private slots:
    void changesNothing_data() { addCaseRows(testedPostgreSql(), CaseChoice::RefusedOrUnchanged); }
    void changesNothing() { runCaseRow(testedPostgreSql(), CaseRoute::Quench); }
};

QUENCH_TEST(ConvergenceRestraintTest)

} // namespace Quench::Testing

#include "convergence_restraint_test.moc"
