#include "engine/package/path_order.h"

#include <map>

namespace Quench {

std::u16string pathSortKey(const QString &path)
{
    // In the order of the Unicode root collation. Each ranks below the digit 0.
    constexpr std::u16string_view punctuation = u" _-,;:!?.'\"()[]{}@*/\\&#%`^+<=>|~$";
    const QString decomposed = path.normalized(QString::NormalizationForm_D);
    const QString folded = decomposed.toCaseFolded();
    std::u16string key;
    key.reserve(size_t(decomposed.size()) * 3 + 2);
    for (const QChar c : folded) {
        const size_t rank =
            c.isLetterOrNumber() ? std::u16string_view::npos : punctuation.find(c.unicode());
        if (!c.isMark())
            key += rank == std::u16string_view::npos ? c.unicode() : char16_t(rank + 1);
    }
    // Ties go to the one without accents, then to lower case.
    key += u'\0';
    key.append(QStringView(folded).utf16(), folded.size());
    key += u'\0';
    for (const QChar c : decomposed)
        key += c.isUpper() ? u'1' : u'0';
    return key;
}

void sortPaths(QStringList &paths)
{
    std::multimap<std::u16string, QString> sorted;
    for (const QString &path : std::as_const(paths))
        sorted.emplace(pathSortKey(path), path);
    paths.clear();
    for (const auto &[key, path] : sorted)
        paths << path;
}

} // namespace Quench
