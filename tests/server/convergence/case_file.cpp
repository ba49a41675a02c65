#include "tests/server/convergence/case_file.h"

#include <QDir>
#include <QRegularExpression>

namespace Quench::Testing {
namespace {

Status readCaseFile(const QFileInfo &info, QList<ConvergenceCase> &cases)
{
    static const QRegularExpression heading(
        "^(before|sql|failing|both|after|direct|options|expect): *(.*)$");
    QFile file(info.filePath());
    if (!file.open(QIODevice::ReadOnly))
        return error("test.case", file.errorString(), {info.fileName()});
    int number = 0;
    for (const QString &line : QString::fromUtf8(file.readAll()).split('\n')) {
        ++number;
        const QRegularExpressionMatch section = heading.match(line);
        if (line.isEmpty() || line.startsWith('#'))
            continue;
        if (line.startsWith("== "))
            cases << ConvergenceCase{info.baseName() + '/' + line.mid(3)};
        else if (section.hasMatch() && !cases.isEmpty())
            cases.last().sections << CaseSection{
                section.captured(1), section.captured(2).split('\n', Qt::SkipEmptyParts)};
        else if (line.startsWith(' ') && !cases.isEmpty() && !cases.last().sections.isEmpty())
            cases.last().sections.last().lines << line.trimmed();
        else
            return error("test.case", "Not understood: " + line, {info.fileName(), number});
    }
    return {};
}

bool suitsServer(const ConvergenceCase &candidate, int version, const QString &flavour)
{
    return std::ranges::none_of(candidate.options(), [&](const QString &option) {
        const int limit = option.section('=', 1).toInt();
        return (option.startsWith("since=") && version < limit)
               || (option.startsWith("until=") && version > limit)
               || (option.startsWith("only=") && option != "only=" + flavour);
    });
}

} // namespace

QStringList ConvergenceCase::lines(const QString &kind) const
{
    QStringList all;
    for (const CaseSection &section : sections) {
        if (section.kind == kind)
            all << section.lines;
    }
    return all;
}

QStringList ConvergenceCase::options() const
{
    return lines("options").join(' ').split(' ', Qt::SkipEmptyParts);
}

Result<QList<ConvergenceCase>> readCases(const TestedPlatform &platform)
{
    const QDir folder(QUENCH_SOURCE_DIR "/tests/server/convergence/cases/"
                      + platform.name.toLower());
    const QString files = qEnvironmentVariable("QUENCH_TEST_CASES", "*") + ".cases";
    QList<ConvergenceCase> cases;
    for (const QFileInfo &file : folder.entryInfoList({files}, QDir::Files, QDir::Name)) {
        if (const Status read = readCaseFile(file, cases); !read.ok())
            return read.diagnostics();
    }
    const int version = platform.majorVersion();
    cases.removeIf(
        [&](const ConvergenceCase &one) { return !suitsServer(one, version, platform.flavour); });
    if (cases.isEmpty())
        return error("test.case", "There is no case in " + folder.filePath(files));
    return cases;
}

} // namespace Quench::Testing
