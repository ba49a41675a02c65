#include "engine/package/content_reader.h"

#include "engine/base/json.h"
#include "engine/base/parallel.h"
#include "engine/base/tr.h"
#include "engine/package/content_stream.h"

#include <map>

namespace Quench {
namespace {

constexpr int noColumn = -1;

// Finds the column of a key. Rows mostly repeat their keys in order, so it first tries the key that
// came at the same place in the row before.
class ColumnFinder
{
public:
    explicit ColumnFinder(QStringList columns)
        : m_columns(std::move(columns))
    {
    }

    int find(std::string_view key, size_t place)
    {
        if (place < m_expected.size() && m_expected[place].first == key)
            return m_expected[place].second;
        const auto known = m_known.find(key);
        const int column = known != m_known.end() ? known->second : learn(key);
        if (place < maxKeys) {
            m_expected.resize(std::max(m_expected.size(), place + 1));
            m_expected[place] = {std::string(key), column};
        }
        return column;
    }

    const QStringList &columns() const { return m_columns; }
    const QStringList &unknownKeys() const { return m_unknown; }

private:
    static constexpr size_t maxKeys = 10'000;

    int learn(std::string_view key)
    {
        const QString name = QString::fromUtf8(key.data(), qsizetype(key.size()));
        auto column = int(m_columns.indexOf(name));
        const auto differsByCase = [&name](const QString &candidate) {
            return candidate.compare(name, Qt::CaseInsensitive) == 0;
        };
        if (column == noColumn && std::ranges::count_if(m_columns, differsByCase) == 1)
            column = int(std::ranges::find_if(m_columns, differsByCase) - m_columns.begin());
        if (m_known.size() < maxKeys) {
            m_known.emplace(key, column);
            if (column == noColumn)
                m_unknown << name;
        }
        return column;
    }

    QStringList m_columns;
    QStringList m_unknown;
    std::map<std::string, int, std::less<>> m_known;
    std::vector<std::pair<std::string, int>> m_expected;
};

class RowHandler : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, RowHandler>
{
public:
    RowHandler(const ContentStream &stream, QString path, const QStringList &columns,
               const RowVisitor &visitor)
        : m_stream(stream)
        , m_path(std::move(path))
        , m_finder(columns)
        , m_visitor(visitor)
        , m_lastSeenInRow(columns.size())
    {
        m_row.cells.resize(columns.size());
    }

    // NOLINTBEGIN(readability-identifier-naming): RapidJSON chooses these names.
    bool Null() { return scalar(CellKind::Null, m_depth > rowDepth ? "null" : ""); }
    bool Bool(bool value) { return scalar(CellKind::Boolean, value ? "true" : "false"); }
    bool RawNumber(const char *text, unsigned length, bool /*copy*/)
    {
        return scalar(CellKind::Number, {text, length});
    }
    bool String(const char *text, unsigned length, bool /*copy*/)
    {
        if (m_depth > rowDepth)
            return scalar(CellKind::String, quoteJsonString({text, length}));
        return scalar(CellKind::String, {text, length});
    }
    bool Key(const char *text, unsigned length, bool /*copy*/)
    {
        if (m_depth == rowDepth)
            return beginCell({text, length});
        appendNested(quoteJsonString({text, length}) + ':');
        return true;
    }
    bool StartObject() { return m_depth == listDepth ? beginRow() : open('{'); }
    bool EndObject(unsigned /*count*/) { return m_depth == rowDepth ? endRow() : close('}'); }
    bool StartArray() { return m_depth == 0 ? beginList() : open('['); }
    bool EndArray(unsigned /*count*/) { return m_depth == listDepth || close(']'); }
    // NOLINTEND(readability-identifier-naming)

    const Diagnostics &diagnostics() const { return m_diagnostics; }

    ContentSummary summary() const
    {
        ContentSummary summary{m_row.number, {}, m_finder.unknownKeys()};
        for (size_t i = 0; i < m_lastSeenInRow.size(); ++i) {
            if (m_lastSeenInRow[i] > 0)
                summary.presentColumns << m_finder.columns().at(qsizetype(i));
        }
        return summary;
    }

private:
    static constexpr int listDepth = 1;
    static constexpr int rowDepth = 2;

    bool fail(const QString &code, const QString &message, int line)
    {
        m_diagnostics << error(code, message, {m_path, line});
        return false;
    }

    bool failShape()
    {
        return fail("content.shape",
                    Tr::tr("A content file is a list of rows: [{\"column\": value}, …]."),
                    m_stream.pieces->lineAt(m_stream.at));
    }

    bool beginList()
    {
        m_depth = listDepth;
        return true;
    }

    bool beginRow()
    {
        m_depth = rowDepth;
        m_place = 0;
        ++m_row.number;
        m_row.line = m_stream.pieces->lineAt(m_stream.at);
        m_stream.pieces->beginRow();
        return true;
    }

    bool endRow()
    {
        m_depth = listDepth;
        for (size_t i = 0; i < m_row.cells.size(); ++i) {
            if (m_lastSeenInRow[i] != m_row.number)
                m_row.cells[i] = {};
        }
        const Status visited = m_visitor(m_row);
        if (visited.diagnostics().isEmpty())
            return true;
        m_diagnostics << visited.diagnostics();
        return visited.ok();
    }

    bool beginCell(std::string_view key)
    {
        const int column = m_finder.find(key, m_place++);
        m_cell = column == noColumn ? &m_ignored : &m_row.cells[column];
        if (column == noColumn
            || std::exchange(m_lastSeenInRow[column], m_row.number) != m_row.number)
            return true;
        return fail("json.duplicate-key",
                    Tr::tr("Row %1 has \"%2\" twice.")
                        .arg(groupedNumber(m_row.number), m_finder.columns().at(column)),
                    m_row.line);
    }

    bool scalar(CellKind kind, std::string_view text)
    {
        if (m_depth == rowDepth) {
            m_cell->kind = kind;
            m_cell->text.clear(); // Quicker than assign(), which allows for overlap.
            m_cell->text.append(text);
        } else if (m_depth > rowDepth) {
            appendNested(text);
        } else {
            return failShape();
        }
        return true;
    }

    void appendNested(std::string_view text)
    {
        std::string &nested = m_cell->text;
        if (!nested.empty() && nested.back() != '[' && nested.back() != '{' && nested.back() != ':')
            nested += ',';
        nested += text;
    }

    bool open(char bracket)
    {
        if (m_depth < rowDepth)
            return failShape();
        if (m_depth == rowDepth)
            *m_cell = {CellKind::Nested};
        appendNested({&bracket, 1});
        return ++m_depth <= JsonDocument::maxDepth
               || fail("json.too-deep",
                       Tr::tr("The JSON is nested more than %1 levels deep.")
                           .arg(JsonDocument::maxDepth),
                       m_row.line);
    }

    bool close(char bracket)
    {
        --m_depth;
        m_cell->text += bracket;
        return true;
    }

    const ContentStream &m_stream;
    QString m_path;
    ColumnFinder m_finder;
    const RowVisitor &m_visitor;
    ContentRow m_row;
    std::vector<qint64> m_lastSeenInRow; // For each column.
    Cell m_ignored;
    Cell *m_cell = &m_ignored;
    size_t m_place = 0;
    int m_depth = 0;
    Diagnostics m_diagnostics;
};

struct DeliveredFile
{
    const Table *table;
    const Delivery *delivery;
    bool listsAllColumns;
};

Diagnostics checkContentFile(const PackageFiles &files, const DeliveredFile &file)
{
    QStringList columns;
    for (const Column &column : file.table->columns)
        columns << column.name;
    columns.removeDuplicates();
    const QString &path = file.delivery->contentFile;
    const auto summary =
        readContent(files, path, columns, [](const ContentRow &) { return Status(); });
    if (!summary.ok() || !file.listsAllColumns || summary->rowCount == 0)
        return summary.diagnostics();

    Diagnostics problems;
    QStringList unknown = summary->unknownKeys;
    unknown.removeIf([](const QString &key) { return key.endsWith(".STSrid"); });
    if (!unknown.isEmpty()) {
        constexpr qsizetype shown = 10;
        problems << warning(
            "content.unknown-column",
            Tr::tr("These keys name no declared column: %1.").arg(unknown.mid(0, shown).join(", ")),
            {path});
    }
    for (const MatchColumn &match : file.delivery->matchColumns) {
        if (!match.nullSafe && !summary->presentColumns.contains(match.name)) {
            problems << error("content.match-column",
                              Tr::tr("No row has the match column \"%1\".").arg(match.name),
                              {path});
        }
    }
    for (Diagnostic &problem : problems)
        problem.object = file.table->name.toText();
    return problems;
}

} // namespace

Result<ContentSummary> readContent(const PackageFiles &files, const QString &path,
                                   const QStringList &columns, const RowVisitor &visitor)
{
    const auto device = files.open(path);
    if (!device.ok())
        return device.diagnostics();
    ContentPieces pieces(**device, path);
    ContentStream stream{&pieces};
    stream.refill();
    RowHandler handler(stream, path, columns, visitor);
    constexpr unsigned flags = rapidjson::kParseCommentsFlag | rapidjson::kParseTrailingCommasFlag
                               | rapidjson::kParseNumbersAsStringsFlag;
    const rapidjson::ParseResult outcome = rapidjson::Reader().Parse<flags>(stream, handler);

    if (!pieces.failure().isEmpty())
        return pieces.failure();
    if (hasErrors(handler.diagnostics()))
        return handler.diagnostics();
    if (!outcome.IsError())
        return {handler.summary(), handler.diagnostics()};
    Diagnostic problem =
        error("json.syntax", describeJsonFault(outcome.Code(), pieces.restFrom(stream.at)),
              {path, pieces.lineAt(stream.at)});
    if (outcome.Code() == rapidjson::kParseErrorDocumentEmpty)
        problem.hint = Tr::tr("A table with no rows is written [].");
    return problem;
}

Diagnostics checkContentFiles(const Package &package)
{
    std::vector<DeliveredFile> files;
    for (const Template &owner : package.templates) {
        for (const Table &table : owner.schema.tables) {
            for (const Delivery &delivery : table.deliveries)
                files.push_back({&table, &delivery, !owner.indexOnly});
        }
    }
    std::vector<Diagnostics> found(files.size());
    forEachInParallel(qsizetype(files.size()),
                      [&](qsizetype i) { found[i] = checkContentFile(*package.files, files[i]); });
    Diagnostics problems;
    for (const Diagnostics &ofFile : found)
        problems << ofFile;
    return problems;
}

} // namespace Quench
