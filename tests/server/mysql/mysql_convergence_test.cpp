#include "tests/server/convergence/case_runner.h"
#include "tests/support/registry.h"

#include <QTest>

namespace Quench::Testing {

class MysqlConvergenceTest : public QObject
{
    Q_OBJECT

private slots:
    void converges_data() { addCaseRows(testedMySql(), CaseChoice::Changing); }
    void converges() { runCaseRow(testedMySql(), CaseRoute::Quench); }
    void changesNothing_data() { addCaseRows(testedMySql(), CaseChoice::RefusedOrUnchanged); }
    void changesNothing() { runCaseRow(testedMySql(), CaseRoute::Quench); }
    void convergesAsScript_data() { addCaseRows(testedMySql(), CaseChoice::Scripted); }
    void convergesAsScript() { runCaseRow(testedMySql(), CaseRoute::SqlScript); }
};

QUENCH_TEST(MysqlConvergenceTest)

} // namespace Quench::Testing

#include "mysql_convergence_test.moc"
