#include "tests/server/convergence/case_runner.h"
#include "tests/support/registry.h"

namespace Quench::Testing {

class ConvergenceScriptTest : public QObject
{
    Q_OBJECT

private slots:
    void converges_data() { addCaseRows(testedPostgreSql(), CaseChoice::Scripted); }
    void converges() { runCaseRow(testedPostgreSql(), CaseRoute::SqlScript); }
};

QUENCH_TEST(ConvergenceScriptTest)

} // namespace Quench::Testing

#include "convergence_script_test.moc"
