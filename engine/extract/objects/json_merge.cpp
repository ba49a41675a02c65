#include "engine/extract/objects/json_merge.h"

#include "engine/extract/token_text.h"

#include <QRegularExpression>

namespace Quench {
namespace {

const JsonValue &memberOrNone(const JsonValue &object, const QString &key)
{
    static const JsonValue none;
    const JsonValue *found = object.member(key.toStdString());
    return found ? *found : none;
}

bool sameJson(const JsonValue &left, const JsonValue &right)
{
    return left.kind == right.kind && left.textUtf8 == right.textUtf8
           && std::ranges::equal(left.children, right.children, [](const auto &a, const auto &b) {
                  return a.keyUtf8 == b.keyUtf8 && sameJson(a, b);
              });
}

bool isListOfNamed(const JsonValue &value)
{
    return value.kind == JsonKind::Array && !value.children.empty()
           && value.children.front().member("Name");
}

// The values at one place of the three versions. One that is not there is null.
struct Values
{
    const JsonValue &declared;
    const JsonValue &live;
    const JsonValue &fresh;

    Values at(const QString &key) const
    {
        return {memberOrNone(declared, key), memberOrNone(live, key), memberOrNone(fresh, key)};
    }
    bool differ() const { return !sameJson(declared, live); }
};

// Keys that say one thing together, or that a file may have in each other's place.
QStringList companionsOf(const QString &key)
{
    static const QList<QStringList> groups{
        {"PrimaryKey", "UniqueConstraint", "Unique"},
        {"Generated", "AutoIncrement", "GenerationExpression", "Virtual"},
        {"Collation", "CharacterSet"},
        {"Kind", "Kinds"},
    };
    for (const QStringList &group : groups) {
        if (group.contains(key))
            return group;
    }
    return {key};
}

class Merger
{
public:
    Merger(JsonText &file, const JsonDocument &fresh, const JsonContext &context, bool keepOrder)
        : m_file(file)
        , m_fresh(fresh)
        , m_context(context)
        , m_keepOrder(keepOrder)
    {
    }

    void mergeObject(const JsonPath &path, const Values &object);

    QStringList unclear;
    QStringList alwaysWritten; // Keys of columns.

private:
    QStringList keysToWrite(const JsonPath &path, const Values &object) const;
    void write(const JsonPath &object, const QString &key, const JsonValue &freshObject);
    JsonPath placeOf(const JsonPath &object, const QString &key) const;
    void mergeList(const JsonPath &path, const Values &list);
    void mergeItem(const JsonPath &path, const Values &list, const JsonValue &live);
    void removeMissing(const JsonPath &path, const Values &list);
    void reorder(const JsonPath &path, const JsonValue &fresh);
    bool isSameItem(const JsonValue &left, const JsonValue &right) const;
    QList<int> namesakes(const JsonValue *list, const JsonValue &item) const;

    JsonText &m_file;
    const JsonDocument &m_fresh;
    const JsonContext &m_context;
    bool m_keepOrder;
};

// Where a server ignores a primary key's name, the file may give it any.
bool Merger::isSameItem(const JsonValue &left, const JsonValue &right) const
{
    const PlatformRules &rules = m_context.rules;
    const QString name = rules.unquoteName(memberOrNone(right, "Name").text());
    if (name == u"PRIMARY" && memberOrNone(left, "PrimaryKey").text() == u"true")
        return true;
    return rules.unquoteName(memberOrNone(left, "Name").text())
               .compare(name, rules.facts().nameCase)
           == 0;
}

// As in packages, an object passes for a list of one.
QList<int> Merger::namesakes(const JsonValue *list, const JsonValue &item) const
{
    QList<int> places;
    for (int i = 0; i < itemCount(list); ++i) {
        if (isSameItem(list->kind == JsonKind::Array ? list->children[i] : *list, item))
            places << i;
    }
    return places;
}

// A comment has three spellings.
JsonPath Merger::placeOf(const JsonPath &object, const QString &key) const
{
    if (key != u"Comment" && key != u"Description")
        return object / key;
    for (const JsonPath &place :
         {object / "Description", object / "ExtendedProperties" / "MS_Description"}) {
        if (m_file.find(place))
            return place;
    }
    return object / key;
}

void Merger::write(const JsonPath &object, const QString &key, const JsonValue &freshObject)
{
    const JsonPath path = placeOf(object, key);
    const JsonValue *value = freshObject.member(key.toStdString());
    if (!value) {
        m_file.remove(path);
        return;
    }
    QStringList laterKeys;
    for (const JsonValue &member : freshObject.children) {
        if (&member > value)
            laterKeys << member.key();
    }
    const QString former = m_file.textAt(path);
    if (value->kind == JsonKind::String && former.contains(u"{{") && !value->text().contains(u"{{"))
        m_file.set(path, JsonLiteral::string(withFormerTokens(value->text(), former,
                                                              m_context.tokens, m_context.rules)));
    else if (value->kind != JsonKind::String
             || m_context.rules.unquoteName(former) != value->text())
        m_file.set(path, JsonLiteral::copyOf(m_fresh, *value), laterKeys);
}

QStringList Merger::keysToWrite(const JsonPath &path, const Values &object) const
{
    static const QRegularExpression clause(
        R"(\b(identity|auto_increment|collate|character\s+set|charset|(small|big)?serial\d?)\b)",
        QRegularExpression::CaseInsensitiveOption);
    static const QStringList clauseKeys{"DataType", "Generated", "AutoIncrement", "Collation",
                                        "Default"};
    const bool isColumn = path.size() == 2 && object.live.member("DataType");
    QStringList keys = isColumn ? alwaysWritten : QStringList();
    if (path.isEmpty() && !alwaysWritten.isEmpty())
        keys << "Columns";
    for (const JsonValue *version : {&object.live, &object.declared}) {
        for (const JsonValue &member : version->children) {
            if (object.at(member.key()).differ())
                keys << companionsOf(member.key());
        }
    }
    // A type may hold what other keys say.
    const auto isWritten = [&keys](const QString &key) { return keys.contains(key); };
    if (m_file.textAt(path / "DataType").contains(clause)
        && std::ranges::any_of(clauseKeys, isWritten))
        keys << clauseKeys;
    keys.removeDuplicates();
    return keys;
}

void Merger::mergeObject(const JsonPath &path, const Values &object)
{
    for (const QString &key : keysToWrite(path, object)) {
        const Values value = object.at(key);
        const bool bothAreObjects =
            value.live.kind == JsonKind::Object && value.declared.kind == JsonKind::Object;
        if (isListOfNamed(value.live) || isListOfNamed(value.declared))
            mergeList(path / key, value);
        else if (bothAreObjects || key == u"ExtendedProperties")
            mergeObject(path / key, value);
        else if (value.live.kind != JsonKind::Null
                 || m_file.textAt(path / key / 0 / "ShouldApplyExpression").isEmpty())
            write(path, key, object.fresh);
    }
    if (!m_keepOrder && object.fresh.member("Columns") && path.isEmpty())
        reorder({"Columns"}, *object.fresh.member("Columns"));
}

void Merger::mergeItem(const JsonPath &path, const Values &list, const JsonValue &live)
{
    const QList<int> declared = namesakes(&list.declared, live);
    const QList<int> fresh = namesakes(&list.fresh, live);
    const auto isAsDeclared = [&](int place) {
        return sameJson(list.declared.children[place], live);
    };
    if (fresh.isEmpty() || (alwaysWritten.isEmpty() && std::ranges::any_of(declared, isAsDeclared)))
        return;
    const JsonValue &freshItem = list.fresh.children[fresh.first()];
    const QList<int> inFile = namesakes(m_file.find(path), live);
    if (declared.isEmpty() && inFile.isEmpty())
        m_file.insert(path, itemCount(m_file.find(path)), JsonLiteral::copyOf(m_fresh, freshItem));
    else if (declared.size() == 1 && inFile.size() == 1)
        mergeObject(path / inFile.first(),
                    {list.declared.children[declared.first()], live, freshItem});
    else
        unclear << memberOrNone(live, "Name").text();
}

void Merger::removeMissing(const JsonPath &path, const Values &list)
{
    for (const JsonValue &declared : list.declared.children) {
        if (!namesakes(&list.live, declared).isEmpty())
            continue;
        for (QList<int> places = namesakes(m_file.find(path), declared); !places.isEmpty();) {
            const JsonPath item = path / places.takeLast();
            if (m_file.textAt(item / "ShouldApplyExpression").isEmpty())
                m_file.remove(item);
        }
    }
}

void Merger::mergeList(const JsonPath &path, const Values &list)
{
    removeMissing(path, list);
    for (const JsonValue &live : list.live.children)
        mergeItem(path, list, live);
}

void Merger::reorder(const JsonPath &path, const JsonValue &fresh)
{
    int next = 0;
    for (const JsonValue &item : fresh.children) {
        for (const int place : namesakes(m_file.find(path), item)) {
            if (place != next)
                m_file.move(path, place, next);
            ++next;
        }
    }
}

} // namespace

QStringList mergeJson(JsonText &file, const JsonVersions &versions, const JsonContext &context,
                      bool keepOrder)
{
    const Result<JsonDocument> declared = JsonDocument::parse(versions.declared.utf8(), {});
    const Result<JsonDocument> live = JsonDocument::parse(versions.live.utf8(), {});
    const Result<JsonDocument> fresh = JsonDocument::parse(versions.fresh.utf8(), {});
    if (!declared.ok() || !live.ok() || !fresh.ok())
        return {file.textAt({"Name"})};
    const Values root{declared->root(), live->root(), fresh->root()};
    Merger merger(file, *fresh, context, keepOrder);
    // Columns without a collation of their own would follow the table's.
    if (root.at("Collation").differ())
        merger.alwaysWritten = companionsOf("Collation");
    merger.mergeObject({}, root);
    return merger.unclear;
}

} // namespace Quench
