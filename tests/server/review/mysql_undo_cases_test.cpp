#include "tests/server/convergence/case_runner.h"
#include "tests/support/registry.h"

namespace Quench::Testing {

class MysqlUndoCasesTest : public QObject
{
    Q_OBJECT

private slots:
    void exact_data() { addCaseRows(testedMySql(), CaseChoice::Changing); }
    void exact() { runCaseRow(testedMySql(), CaseRoute::Undo); }
    void forecast_data() { addCaseRows(testedMySql(), CaseChoice::Foreseeable); }
    void forecast() { runCaseRow(testedMySql(), CaseRoute::ForecastUndo); }
};

QUENCH_TEST(MysqlUndoCasesTest)

} // namespace Quench::Testing

#include "mysql_undo_cases_test.moc"
