#include "tests/server/convergence/case_runner.h"
#include "tests/sqlserver/tested_sqlserver.h"
#include "tests/support/registry.h"

#include <QTest>

namespace Quench::Testing {

// The convergence cases on a real server.
class SqlServerConvergenceTest : public QObject
{
    Q_OBJECT

private slots:
    void initTestCase();
    void converges_data() { addCaseRows(testedSqlServer(), CaseChoice::Changing); }
    void converges() { runCaseRow(testedSqlServer(), CaseRoute::Quench); }
    void leavesAlone_data() { addCaseRows(testedSqlServer(), CaseChoice::RefusedOrUnchanged); }
    void leavesAlone() { runCaseRow(testedSqlServer(), CaseRoute::Quench); }
    void convergesAsScript_data() { addCaseRows(testedSqlServer(), CaseChoice::Scripted); }
    void convergesAsScript() { runCaseRow(testedSqlServer(), CaseRoute::SqlScript); }
};

void SqlServerConvergenceTest::initTestCase()
{
    if (!hasRealSqlServer())
        QSKIP("QUENCH_TEST_SQLSERVER is not set.");
}

QUENCH_TEST(SqlServerConvergenceTest)

} // namespace Quench::Testing

#include "sqlserver_convergence_test.moc"
