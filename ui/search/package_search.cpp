#include "ui/search/package_search.h"

#include "engine/base/text_decoding.h"

#include <QBuffer>

namespace Quench::Ui {
namespace {

class PackageSearch
{
public:
    PackageSearch(const SearchRequest &request, std::stop_token stop)
        : m_request(request)
        , m_stop(std::move(stop))
    {
    }

    SearchResult run()
    {
        QList<std::pair<QString, EntryKind>> pending{{QString(), EntryKind::Folder}};
        while (!pending.isEmpty() && goesOn()) {
            const auto [path, kind] = pending.takeLast();
            if (kind == EntryKind::Folder)
                pending += entriesOf(path);
            else if (kind == EntryKind::File && isSearched(path))
                searchFile(path);
        }
        return m_result;
    }

private:
    bool goesOn() const { return !m_result.hasMore && !m_stop.stop_requested(); }

    // The last name first.
    QList<std::pair<QString, EntryKind>> entriesOf(const QString &folder)
    {
        const Result<QList<FolderEntry>> listed = m_request.files->list(folder);
        m_result.unread += listed.diagnostics();
        QList<std::pair<QString, EntryKind>> entries;
        for (const FolderEntry &entry : listed.ok() ? *listed : QList<FolderEntry>()) {
            if (!entry.name.startsWith('.'))
                entries.append({joinPath(folder, entry.name), entry.kind});
        }
        std::ranges::sort(entries, std::greater());
        return entries;
    }

    bool isSearched(const QString &path) const
    {
        const QString suffix = path.section('.', -1).toLower();
        return suffix == "sql" || suffix == "json" || suffix == "txt"
               || (suffix == "tabledata" && m_request.includesRows);
    }

    void searchFile(const QString &path)
    {
        if (m_request.unsavedTexts.contains(path)) {
            QBuffer text;
            text.setData(m_request.unsavedTexts[path].toUtf8());
            text.open(QIODevice::ReadOnly);
            searchDevice(text, path);
        } else if (const auto device = m_request.files->open(path); device.ok()) {
            searchDevice(**device, path);
        } else {
            m_result.unread += device.diagnostics();
        }
    }

    void searchDevice(QIODevice &device, const QString &path)
    {
        constexpr qsizetype longestLine = 4'000'000; // A longer one is searched in parts.
        Utf8Reader reader(device, path);
        SourceLocation place{path, 1};
        QString unfinished;
        for (bool atEnd = false; !atEnd && goesOn();) {
            const Result<QByteArray> piece = reader.next();
            m_result.unread += piece.diagnostics();
            atEnd = !piece.ok() || piece->isEmpty();
            QStringList lines = QString::fromUtf8(atEnd ? QByteArray() : *piece).split('\n');
            lines.first().prepend(unfinished);
            unfinished = lines.takeLast();
            for (const QString &line : std::as_const(lines)) {
                searchLine(line, place);
                ++place.line;
            }
            if (atEnd || unfinished.size() > longestLine)
                searchLine(std::exchange(unfinished, {}), place);
        }
    }

    void searchLine(const QString &line, const SourceLocation &place)
    {
        constexpr qsizetype shownBefore = 60;
        constexpr qsizetype shown = 240;
        const QRegularExpressionMatch match = m_request.pattern.match(line);
        if (!match.hasMatch())
            return;
        m_result.hasMore = m_result.hits.size() == SearchResult::mostHits;
        if (m_result.hasMore)
            return;
        const qsizetype start = std::max<qsizetype>(match.capturedStart() - shownBefore, 0);
        const auto column = static_cast<int>(line.first(match.capturedStart()).toUcs4().size()) + 1;
        m_result.hits.append({{place.file, place.line, column},
                              (start > 0 ? "…" : "") + line.mid(start, shown).trimmed()});
    }

    const SearchRequest &m_request;
    std::stop_token m_stop;
    SearchResult m_result;
};

} // namespace

SearchResult searchPackage(const SearchRequest &request, const std::stop_token &stop)
{
    return PackageSearch(request, stop).run();
}

} // namespace Quench::Ui
