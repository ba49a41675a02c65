#pragma once

#include "engine/base/result.h"
#include "tests/server/convergence/tested_platform.h"

#include <QMetaType>

namespace Quench::Testing {

struct CaseSection
{
    QString kind;
    QStringList lines;
};

// One case of cases/<platform>/*.cases. cases/README.md describes the sections.
struct ConvergenceCase
{
    QString name; // "file/title"
    QList<CaseSection> sections;

    QStringList lines(const QString &kind) const;
    QStringList options() const;
};

// Those that the platform's server is of the right version for.
Result<QList<ConvergenceCase>> readCases(const TestedPlatform &platform);

} // namespace Quench::Testing

Q_DECLARE_METATYPE(Quench::Testing::ConvergenceCase)
