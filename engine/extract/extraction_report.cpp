#include "engine/extract/extraction_report.h"

#include "engine/base/tr.h"
#include "engine/report/quantities.h"

#include <QJsonArray>

namespace Quench {

QString extractionSummary(const Extraction &extraction)
{
    QMap<FileState, qint64> counts;
    for (const FileDifference &file : extraction.differences)
        counts[file.state] += file.kind.isEmpty() ? 0 : 1;
    const auto some = [](qint64 count, const QString &words) {
        return countedIfAny(count, words, words);
    };
    const QString text =
        listText({some(counts[FileState::Added], Tr::tr("%1 new")),
                  some(counts[FileState::Changed], Tr::tr("%1 changed")),
                  some(counts[FileState::Orphaned], Tr::tr("%1 only in the package")),
                  some(extraction.unchanged, Tr::tr("%1 unchanged"))});
    return text.isEmpty() ? Tr::tr("no objects") : text;
}

QJsonObject extractionFields(const Extraction &extraction, const QStringList &written)
{
    static const QStringList states{"added", "changed", "orphaned"};
    const QSet<QString> done(written.begin(), written.end());
    QJsonArray files;
    for (const FileDifference &file : extraction.differences) {
        QJsonObject entry{{"path", file.path},
                          {"state", states.at(int(file.state))},
                          {"object", file.object},
                          {"applied", done.contains(file.path)}};
        if (!file.stagedFile.isEmpty())
            entry.insert("rows", file.rowCount);
        files << entry;
    }
    QJsonArray omitted;
    for (const Omission &omission : extraction.omitted)
        omitted << QJsonObject{{"object", omission.object}, {"reason", omission.reason}};
    return {{"files", files}, {"unchanged", extraction.unchanged}, {"omitted", omitted}};
}

} // namespace Quench
