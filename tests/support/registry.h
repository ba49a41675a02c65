#pragma once

#include <QObject>

namespace Quench::Testing {

using TestFactory = QObject *(*)();

bool registerTest(const char *sourceFile, TestFactory factory) noexcept;

// Runs the test class of the file whose stem is the first argument; Qt Test gets the others.
int runRegisteredTest(QStringList arguments);

} // namespace Quench::Testing

// Stands once in each *_test.cpp, after the test class.
#define QUENCH_TEST(Class)                                                                         \
    static const bool registered##Class =                                                          \
        Quench::Testing::registerTest(__FILE__, []() -> QObject * { return new (Class); });
