#include "engine/extract/objects/object_writer.h"

#include "engine/extract/token_text.h"
#include "engine/package/format/sql_fragments.h"
#include "engine/package/format/table_format.h"
#include "engine/platform/sql_lexer.h"

namespace Quench {
namespace {

// Where keys have a length, "f(10)" would be read as a column.
bool standsWithoutBrackets(const QString &sql, const PlatformRules &rules)
{
    const QList<Lexeme> words = significantLexemes(sql, rules.facts().syntax);
    return !rules.facts().prefixLengths && words.size() > 2 && words[0].isName()
           && !words[0].isWord("NOT") && words[1].isSymbol('(')
           && Format::closingBracket(words, 1) == words.size() - 1;
}

QString keyText(const IndexKey &key, const PlatformRules &rules)
{
    QString text = nameInList(key.column, rules);
    if (key.column.isEmpty())
        text = standsWithoutBrackets(key.expression, rules) ? key.expression
                                                            : '(' + key.expression + ')';
    if (key.prefixLength > 0)
        text += '(' + QString::number(key.prefixLength) + ')';
    // A key's own collation cannot have a schema, but an expression's can.
    if (key.collation.contains(u"\".\""))
        text = '(' + text + " COLLATE " + key.collation + ')';
    else if (!key.collation.isEmpty())
        text += " COLLATE " + rules.quoteName(key.collation);
    if (!key.operatorClass.isEmpty())
        text += ' ' + key.operatorClass;
    if (key.descending)
        text += " DESC";
    if (key.nullsFirst && *key.nullsFirst != key.descending)
        text += *key.nullsFirst ? " NULLS FIRST" : " NULLS LAST";
    return text;
}

} // namespace

ObjectWriter::ObjectWriter(const Format::ObjectFormat &format, const JsonContext &context)
    : m_format(format)
    , m_context(context)
{
}

const Format::Property *ObjectWriter::property(const char *key) const
{
    const Platform platform = m_context.rules.platform();
    const Format::Property *found = m_format.find(key, platform);
    return found && found->isOn(platform) && found->support == Format::Support::Read ? found
                                                                                     : nullptr;
}

void ObjectWriter::text(const char *key, const QString &value, const QString &usual)
{
    const Format::Property *known = value.isEmpty() || value == usual ? nullptr : property(key);
    if (!known)
        return;
    const PlatformRules &rules = m_context.rules;
    QString written = value;
    if (known->kind == Format::Kind::Expression || known->kind == Format::Kind::Query)
        written = withPlaceholdersEscaped(value, m_context.tokens);
    else if (known->kind == Format::Kind::Name
             && (rules.unquoteName(value) != value || value.trimmed() != value))
        written = rules.quoteName(value);
    m_members.emplace_back(key, JsonLiteral::string(written));
}

void ObjectWriter::flag(const char *key, bool value, bool usual)
{
    if (value != usual)
        literal(key, JsonLiteral::flag(value));
}

void ObjectWriter::number(const char *key, std::optional<qint64> value, std::optional<qint64> usual)
{
    if (value && value != usual)
        literal(key, JsonLiteral::number(QString::number(*value)));
}

void ObjectWriter::literal(const char *key, const JsonLiteral &value)
{
    if (property(key))
        m_members.emplace_back(key, value);
}

void ObjectWriter::names(const char *key, const QStringList &names)
{
    QStringList items;
    for (const QString &name : names)
        items << nameInList(name, m_context.rules);
    text(key, items.join(", "));
}

void ObjectWriter::keys(const char *key, const QList<IndexKey> &keys)
{
    QStringList items;
    for (const IndexKey &one : keys)
        items << keyText(one, m_context.rules);
    text(key, items.join(", "));
}

void ObjectWriter::objectName(const ObjectName &name)
{
    text("Schema", name.schema);
    text("Name", name.name);
}

void ObjectWriter::remarks(const std::optional<QString> &comment,
                           const ExtendedProperties &properties)
{
    if (comment)
        text(property("Comment") ? "Comment" : "Description", *comment);
    JsonLiteral::Members members;
    for (auto one = properties.begin(); one != properties.end(); ++one)
        members.emplace_back(one.key(), JsonLiteral::string(one.value()));
    if (!members.isEmpty())
        literal("ExtendedProperties", JsonLiteral::object(members));
}

QString nameInList(const QString &name, const PlatformRules &rules)
{
    const auto isPlain = [](QChar c) { return c.isLetterOrNumber() || c == '_'; };
    const bool isWord =
        !name.isEmpty() && !name.front().isDigit() && std::ranges::all_of(name, isPlain);
    return isWord ? name : rules.quoteName(name);
}

JsonLiteral objectJson(const StoredView &view, const JsonContext &context)
{
    ObjectWriter json(Format::storedViewFormat(), context);
    json.objectName(view.name);
    json.remarks(view.comment, view.properties);
    json.text("Definition", view.definitionSql);
    json.flag("WithData", view.withData, true);
    json.text("Tablespace", view.tablespace);
    json.text("AccessMethod", view.accessMethod, "heap");
    json.list("Indexes", view.indexes, indexJson);
    return json.finish();
}

JsonLiteral objectJson(const EnumType &type, const JsonContext &context)
{
    ObjectWriter json(Format::enumFormat(), context);
    json.objectName(type.name);
    json.literal("Values", JsonLiteral::strings(type.labels));
    return json.finish();
}

JsonLiteral objectJson(const DomainType &domain, const JsonContext &context)
{
    ObjectWriter json(Format::domainFormat(), context);
    json.objectName(domain.name);
    json.text("DataType", domain.type);
    json.flag("NotNull", domain.notNull);
    json.text("Default", domain.defaultSql);
    json.list("CheckConstraints", domain.checks, checkJson);
    return json.finish();
}

JsonLiteral objectJson(const Sequence &sequence, const JsonContext &context)
{
    ObjectWriter json(Format::sequenceFormat(), context);
    json.objectName(sequence.name);
    json.text("DataType", sequence.type);
    json.number("Start", sequence.start);
    json.number("Increment", sequence.increment, 1);
    json.number("MinValue", sequence.minValue);
    json.number("MaxValue", sequence.maxValue);
    json.number("Cache", sequence.cache, 1);
    json.flag("Cycle", sequence.cycle);
    return json.finish();
}

JsonLiteral objectJson(const ScheduledEvent &event, const JsonContext &context)
{
    ObjectWriter json(Format::eventFormat(), context);
    json.text("Name", event.name);
    json.text("Definition", event.definitionSql);
    json.text("ScheduleType", event.recurring ? "EVERY" : "AT");
    json.text("Interval", event.interval);
    json.text("ExecuteAt", event.executeAt);
    json.text("Starts", event.starts);
    json.text("Ends", event.ends);
    json.text("Status", event.status, "ENABLE");
    json.flag("Preserve", event.preserve);
    json.text("Comment", event.comment);
    return json.finish();
}

} // namespace Quench
