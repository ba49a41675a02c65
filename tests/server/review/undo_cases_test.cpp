#include "tests/server/convergence/case_runner.h"
#include "tests/support/registry.h"

namespace Quench::Testing {

class UndoCasesTest : public QObject
{
    Q_OBJECT

private slots:
    void exact_data() { addCaseRows(testedPostgreSql(), CaseChoice::Changing); }
    void exact() { runCaseRow(testedPostgreSql(), CaseRoute::Undo); }
    void forecast_data() { addCaseRows(testedPostgreSql(), CaseChoice::Foreseeable); }
    void forecast() { runCaseRow(testedPostgreSql(), CaseRoute::ForecastUndo); }
};

QUENCH_TEST(UndoCasesTest)

} // namespace Quench::Testing

#include "undo_cases_test.moc"
