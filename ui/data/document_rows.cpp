#include "ui/data/document_rows.h"

#include "engine/base/tr.h"
#include "ui/common/plain_text.h"
#include "ui/document/document.h"

#include <QRegularExpression>

namespace Quench::Ui {
namespace {

QByteArray keyOf(const JsonValue &member)
{
    const QByteArrayView key(member.keyUtf8);
    return QByteArray::fromRawData(key.data(), key.size());
}

// As in a delivery: the column spelled like the key, or else the only one that differs by case.
int columnOfKey(QList<GridColumn> &columns, const QString &key)
{
    const auto differsByCase = [&key](const GridColumn &column) {
        return column.name.compare(key, Qt::CaseInsensitive) == 0;
    };
    auto found = std::ranges::find(columns, key, &GridColumn::name);
    if (found == columns.end() && std::ranges::count_if(columns, differsByCase) == 1)
        found = std::ranges::find_if(columns, differsByCase);
    const auto place = static_cast<int>(found - columns.begin());
    if (place == columns.size())
        columns.append({key, {}});
    return place;
}

CellKind kindOfType(const QString &type)
{
    static const QRegularExpression number(
        R"(^((tiny|small|medium|big)?(int|integer|serial)[248]?|numeric|decimal|real|double|float[48]?)\b[^[]*$)",
        QRegularExpression::CaseInsensitiveOption);
    if (number.match(type).hasMatch())
        return CellKind::Number;
    const QString name = type.toLower();
    return name == "bool" || name == "boolean" ? CellKind::Boolean : CellKind::String;
}

Result<JsonLiteral> literalOf(const QString &text, CellKind kind)
{
    const auto refusal = [&text](const QString &reason) {
        return error("content.value", reason.arg(oneLine(text)));
    };
    const QString word = text.trimmed();
    if (kind == CellKind::Boolean) {
        if (!QStringList{"true", "false"}.contains(word, Qt::CaseInsensitive))
            return refusal(Tr::tr("“%1” is neither true nor false."));
        return JsonLiteral::flag(word.toLower() == "true");
    }
    if (kind == CellKind::Number) {
        const JsonLiteral number = JsonLiteral::number(word);
        if (number.utf8().startsWith('"')
            && !QStringList{"NaN", "Infinity", "-Infinity"}.contains(word))
            return refusal(Tr::tr("“%1” is not a number such as -12.5."));
        return number;
    }
    if (kind == CellKind::Nested) {
        const Result<JsonDocument> nested = JsonDocument::parse(text.toUtf8(), {});
        if (!nested.ok())
            return refusal(Tr::tr("“%1” is not JSON."));
        return JsonLiteral::copyOf(*nested, nested->root());
    }
    return JsonLiteral::string(text);
}

// Each edit of a JsonText parses it again, which many at once cannot afford.
class Splices
{
public:
    explicit Splices(const Document &document)
        : m_source(document.text().toUtf8())
    {
    }

    // In the order of the text.
    void replace(int begin, int end, const QByteArray &text)
    {
        m_result += m_source.mid(m_copied, begin - m_copied) + text;
        m_copied = end;
    }

    QString result() const { return QString::fromUtf8(m_result + m_source.mid(m_copied)); }

private:
    QByteArray m_source;
    QByteArray m_result;
    int m_copied = 0;
};

} // namespace

bool holdsRows(const Document &document)
{
    const JsonText *json = document.json();
    const auto isRow = [](const JsonValue &item) { return item.kind == JsonKind::Object; };
    return json != nullptr && json->root().kind == JsonKind::Array
           && std::ranges::all_of(json->root().children, isRow);
}

DocumentRows::DocumentRows(Document &document)
    : m_document(document)
{
    connect(&document, &Document::textChanged, this, &DocumentRows::refresh);
}

void DocumentRows::setDeclaredColumns(const QList<GridColumn> &declared)
{
    if (std::exchange(m_declared, declared) != declared || columns().isEmpty())
        refresh();
}

void DocumentRows::refresh()
{
    QList<GridColumn> found = m_declared;
    m_columnOfKey.clear();
    if (!holdsRows(m_document)) {
        setShape(found, 0);
        setFaults(
            {error("content.shape", Tr::tr("The text is not a list of rows. Mend it as text."))});
        return;
    }
    const std::vector<JsonValue> &rows = m_document.json()->root().children;
    for (const JsonValue &row : rows) {
        for (const JsonValue &member : row.children) {
            if (!m_columnOfKey.contains(keyOf(member)))
                m_columnOfKey.insert(member.key().toUtf8(), columnOfKey(found, member.key()));
        }
    }
    setShape(found, static_cast<int>(rows.size()));
    if (rowCount() > 0 && columnCount() > 0)
        emit dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
    setFaults({});
}

bool DocumentRows::isEditable() const
{
    return !m_document.isReadOnly() && faults().isEmpty();
}

// A view may ask between a change of the text and its news of it.
const JsonValue *DocumentRows::rowAt(int row) const
{
    const JsonText *json = m_document.json();
    const bool exists = json != nullptr && row >= 0 && row < std::ssize(json->root().children);
    return exists ? &json->root().children[row] : nullptr;
}

const JsonValue *DocumentRows::valueAt(int row, int column) const
{
    if (const JsonValue *object = rowAt(row)) {
        for (const JsonValue &member : object->children) {
            if (m_columnOfKey.value(keyOf(member), -1) == column)
                return &member;
        }
    }
    return nullptr;
}

GridCell DocumentRows::cellAt(int row, int column) const
{
    const JsonValue *value = valueAt(row, column);
    switch (value ? value->kind : JsonKind::Null) {
    case JsonKind::Null:
        return {};
    case JsonKind::Boolean:
        return {CellKind::Boolean, value->text()};
    case JsonKind::Number:
        return {CellKind::Number, value->text()};
    case JsonKind::String:
        return {CellKind::String, value->text()};
    case JsonKind::Array:
    case JsonKind::Object:
        break;
    }
    return {CellKind::Nested, QString::fromUtf8(m_document.json()->copyOf(*value).utf8())};
}

int DocumentRows::lineOf(int row) const
{
    const JsonValue *object = rowAt(row);
    return object ? object->line : 0;
}

// A value keeps its kind. A NULL takes that of its column's other values, or of the column's type.
CellKind DocumentRows::kindFor(int row, int column) const
{
    for (int other = 0; other < rowCount(); ++other) {
        const CellKind kind = cellAt((row + other) % rowCount(), column).kind;
        if (kind != CellKind::Null)
            return kind;
    }
    return kindOfType(columns()[column].type);
}

Qt::ItemFlags DocumentRows::flags(const QModelIndex &index) const
{
    return RowsModel::flags(index).setFlag(Qt::ItemIsEditable, index.isValid() && isEditable());
}

bool DocumentRows::setData(const QModelIndex &index, const QVariant &value, int role)
{
    if (!index.isValid() || role != Qt::EditRole || !isEditable())
        return false;
    const int row = index.row();
    const GridCell old = cellAt(row, index.column());
    if (old.kind != CellKind::Null && old.text == value.toString())
        return true;
    const Result<JsonLiteral> literal = literalOf(value.toString(), kindFor(row, index.column()));
    if (!literal.ok()) {
        emit refused(literal.diagnostics().first().message);
        return false;
    }
    const JsonValue *member = valueAt(row, index.column());
    const QString key = member ? member->key() : columns()[index.column()].name;
    m_document.editJson(Tr::tr("Edit Cell"),
                        [&](JsonText &json) { json.set({row, key}, *literal); });
    return true;
}

void DocumentRows::addRow(int place)
{
    JsonLiteral::Members members;
    // A column that no row has is left to its default, which a key would put an end to.
    if (const JsonValue *neighbour = rowAt(std::max(place - 1, 0))) {
        for (const JsonValue &member : neighbour->children)
            members.append({member.key(), JsonLiteral::null()});
    }
    m_document.editJson(Tr::tr("Add Row"), [&](JsonText &json) {
        json.insert({}, place, JsonLiteral::object(members));
    });
}

void DocumentRows::deleteRows(QList<int> rows)
{
    std::ranges::sort(rows);
    Splices splices(m_document);
    const JsonValue &list = m_document.json()->root();
    for (qsizetype from = 0, to = 0; from < rows.size(); from = ++to) {
        while (to + 1 < rows.size() && rows[to + 1] <= rows[to] + 1)
            ++to;
        if (const JsonValue *next = rowAt(rows[to] + 1))
            splices.replace(rowAt(rows[from])->begin, next->begin, {});
        else if (const JsonValue *previous = rowAt(rows[from] - 1))
            splices.replace(previous->end, rowAt(rows[to])->end, {});
        else
            splices.replace(list.begin, list.end, "[]");
    }
    m_document.edit(Tr::tr("Delete Rows"), splices.result());
}

void DocumentRows::setNull(const QModelIndexList &cells)
{
    QMap<int, int> spans;
    for (const QModelIndex &cell : cells) {
        if (const JsonValue *value = valueAt(cell.row(), cell.column()))
            spans.insert(value->begin, value->end);
    }
    Splices splices(m_document);
    for (const auto &[begin, end] : spans.asKeyValueRange())
        splices.replace(begin, end, "null");
    m_document.edit(Tr::tr("Set NULL"), splices.result());
}

} // namespace Quench::Ui
