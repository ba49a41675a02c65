#include "tests/support/registry.h"

#include <QFileInfo>
#include <QMap>
#include <QTest>

#include <memory>

namespace Quench::Testing {
namespace {

QMap<QString, TestFactory> &registeredTests()
{
    static QMap<QString, TestFactory> tests;
    return tests;
}

} // namespace

bool registerTest(const char *sourceFile, TestFactory factory) noexcept
{
    registeredTests().insert(QFileInfo(sourceFile).baseName(), factory);
    return true;
}

int runRegisteredTest(QStringList arguments)
{
    const TestFactory factory = registeredTests().value(arguments.value(1));
    if (!factory) {
        qCritical().noquote() << "Name one of:" << registeredTests().keys().join(' ');
        return 2;
    }
    arguments.removeAt(1);
    const std::unique_ptr<QObject> test(factory());
    return QTest::qExec(test.get(), arguments);
}

} // namespace Quench::Testing
