#include "engine/report/line_diff.h"

#include "engine/base/text_decoding.h"

#include <vector>

namespace Quench {
namespace {

QStringList linesOf(const QString &text)
{
    QStringList lines = withUnixLineEnds(text).split('\n');
    if (lines.last().isEmpty())
        lines.removeLast();
    return lines;
}

// For each line of `before`, its place in `after` within a longest common subsequence, or -1.
std::vector<qsizetype> commonLines(const QStringList &before, const QStringList &after)
{
    constexpr qsizetype mostCells = 4'000'000;
    std::vector<qsizetype> places(before.size(), -1);
    const qsizetype width = after.size() + 1;
    if (before.size() * width > mostCells)
        return places;
    std::vector<int> lengths((before.size() + 1) * width);
    const auto length = [&](qsizetype i, qsizetype j) -> int & { return lengths[i * width + j]; };
    for (qsizetype i = before.size() - 1; i >= 0; --i) {
        for (qsizetype j = after.size() - 1; j >= 0; --j)
            length(i, j) = before[i] == after[j] ? length(i + 1, j + 1) + 1
                                                 : std::max(length(i + 1, j), length(i, j + 1));
    }
    for (qsizetype i = 0, j = 0; i < before.size() && j < after.size();) {
        if (before[i] == after[j])
            places[i++] = j++;
        else if (length(i + 1, j) >= length(i, j + 1))
            ++i;
        else
            ++j;
    }
    return places;
}

} // namespace

QList<DiffLine> diffLines(const QString &before, const QString &after)
{
    const QStringList old = linesOf(before);
    const QStringList now = linesOf(after);
    const qsizetype head = std::ranges::mismatch(old, now).in1 - old.begin();
    const qsizetype tail =
        std::mismatch(old.rbegin(), old.rend() - head, now.rbegin(), now.rend() - head).first
        - old.rbegin();
    const std::vector<qsizetype> middle = commonLines(old.mid(head, old.size() - head - tail),
                                                      now.mid(head, now.size() - head - tail));
    const auto placeOf = [&](qsizetype i) -> qsizetype {
        if (i < head)
            return i;
        if (i >= old.size() - tail)
            return i + now.size() - old.size();
        return middle[i - head] < 0 ? -1 : middle[i - head] + head;
    };

    QList<DiffLine> lines;
    int next = 0;
    const auto addUpTo = [&](qsizetype end) {
        for (; next < end; ++next)
            lines << DiffLine{LineState::Added, now[next], 0, next + 1};
    };
    for (int i = 0; i < old.size(); ++i) {
        const qsizetype place = placeOf(i);
        addUpTo(place);
        lines << (place < 0 ? DiffLine{LineState::Removed, old[i], i + 1, 0}
                            : DiffLine{LineState::Same, old[i], i + 1, ++next});
    }
    addUpTo(now.size());
    return lines;
}

} // namespace Quench
