#include "tests/server/convergence/case_runner.h"
#include "tests/support/registry.h"

namespace Quench::Testing {

class ConvergenceChangesTest : public QObject
{
    Q_OBJECT

private slots:
    void converges_data() { addCaseRows(testedPostgreSql(), CaseChoice::Changing); }
    void converges() { runCaseRow(testedPostgreSql(), CaseRoute::Quench); }
};

QUENCH_TEST(ConvergenceChangesTest)

} // namespace Quench::Testing

#include "convergence_changes_test.moc"
