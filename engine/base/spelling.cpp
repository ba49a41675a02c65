#include "engine/base/spelling.h"

#include "engine/base/tr.h"

#include <numeric>
#include <vector>

namespace Quench {
namespace {

// Swapping two neighbours counts as one edit.
qsizetype editDistance(const QString &left, const QString &right)
{
    std::vector<qsizetype> older(right.size() + 1);
    std::vector<qsizetype> previous(right.size() + 1);
    std::vector<qsizetype> row(right.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (qsizetype i = 1; i <= left.size(); ++i) {
        older = std::exchange(previous, row);
        row[0] = i;
        for (qsizetype j = 1; j <= right.size(); ++j) {
            const qsizetype change = previous[j - 1] + (left[i - 1] == right[j - 1] ? 0 : 1);
            row[j] = std::min({previous[j] + 1, row[j - 1] + 1, change});
            if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1])
                row[j] = std::min(row[j], older[j - 2] + 1);
        }
    }
    return row.back();
}

} // namespace

QString closestSpelling(const QString &word, const QStringList &candidates)
{
    const QString folded = word.trimmed().toCaseFolded();
    QString best;
    qsizetype limit = std::min<qsizetype>((folded.size() + 2) / 5, 3);
    for (const QString &candidate : candidates) {
        if (qAbs(candidate.size() - folded.size()) > limit)
            continue;
        const qsizetype distance = editDistance(folded, candidate.toCaseFolded());
        if (distance <= limit) {
            best = candidate;
            limit = distance - 1;
        }
    }
    return best;
}

QString spellingHint(const QString &word, const QStringList &candidates)
{
    const QString closest = closestSpelling(word, candidates);
    return closest.isEmpty() ? QString() : Tr::tr("Did you mean \"%1\"?").arg(closest);
}

std::optional<qint64> parseWholeNumber(QStringView text)
{
    const QStringView number = text.trimmed();
    const qsizetype point = number.indexOf('.');
    if (point >= 0 && number.sliced(point).count('0') != number.size() - point - 1)
        return std::nullopt;
    bool ok = false;
    const qint64 value = (point < 0 ? number : number.first(point)).toLongLong(&ok);
    return ok ? std::optional(value) : std::nullopt;
}

std::optional<bool> parseFlag(QStringView text)
{
    const QString word = text.trimmed().toString().toLower();
    if (word == "true" || word == "yes" || word == "1")
        return true;
    if (word == "false" || word == "no" || word == "0")
        return false;
    return std::nullopt;
}

} // namespace Quench
