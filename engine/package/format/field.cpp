#include "engine/package/format/field.h"

#include "engine/base/spelling.h"
#include "engine/base/text_decoding.h"
#include "engine/base/tr.h"
#include "engine/package/format/sql_fragments.h"
#include "engine/package/token_check.h"

namespace Quench::Format {
namespace {

QString extensionText(const JsonValue &value)
{
    if (value.kind != JsonKind::Array)
        return value.text();
    QStringList items;
    for (const JsonValue &item : value.children)
        items << extensionText(item);
    return items.join(',');
}

// A token that is there already wins.
void addExtensionTokens(const JsonValue *extensions, const QString &prefix, TokenSet &tokens)
{
    if (extensions == nullptr || extensions->kind != JsonKind::Object)
        return;
    for (const JsonValue &member : extensions->children) {
        const QString name = prefix + member.key();
        if (member.kind == JsonKind::Object)
            addExtensionTokens(&member, name + '.', tokens);
        else if (tokens.find(name) == nullptr)
            tokens.insert({name, extensionText(member), {}, TokenOrigin::Automatic});
    }
}

QString withTokensResolved(const QString &sql, const Field &field)
{
    const ReadContext &context = field.context();
    if (context.tokens == nullptr)
        return sql;
    TokenSet tokens = *context.tokens;
    addExtensionTokens(context.openObjects.back()->member("Extensions"), {}, tokens);
    addExtensionTokens(context.openObjects.front()->member("Extensions"), context.extensionPrefix,
                       tokens);
    for (const Diagnostic &problem :
         checkTokenUses(sql, {}, tokens, context.rules, Queries::NotYetRun))
        field.report(problem);
    return tokens.resolve(sql, context.rules, Secrets::Reveal).text;
}

// Compares only letters and digits, so that "SetNull" and "set_null" are "SET NULL".
bool isSpellingOf(QStringView text, std::string_view choice)
{
    const auto *at = text.begin();
    const auto skipPunctuation = [&] {
        while (at != text.end() && !at->isLetterOrNumber())
            ++at;
    };
    for (const char c : choice) {
        if (!QChar::isLetterOrNumber(char32_t(c)))
            continue;
        skipPunctuation();
        // The choices are ASCII, where one bit tells the cases apart.
        if (at == text.end() || (at->unicode() | 0x20) != (c | 0x20))
            return false;
        ++at;
    }
    skipPunctuation();
    return at == text.end();
}

std::string_view takeChoice(std::string_view &choices)
{
    const std::string_view first = choices.substr(0, choices.find('|'));
    choices.remove_prefix(std::min(first.size() + 1, choices.size()));
    return first;
}

} // namespace

QString toQString(std::string_view utf8)
{
    return QString::fromUtf8(utf8.data(), qsizetype(utf8.size()));
}

int findChoice(const QString &text, std::string_view choices)
{
    for (int index = 0; !choices.empty(); ++index) {
        if (isSpellingOf(text, takeChoice(choices)))
            return index;
    }
    return -1;
}

Field::Field(ReadContext &context, const JsonValue &value, const Property &property)
    : m_context(&context)
    , m_value(&value)
    , m_property(&property)
{
}

QString Field::key() const
{
    return toQString(m_property->name);
}

QString Field::text() const
{
    switch (m_property->kind) {
    case Kind::Name:
        return name();
    case Kind::Type:
    case Kind::Expression:
    case Kind::Query:
        return sql();
    case Kind::Choice: {
        std::string_view choices = m_property->choices;
        for (int skip = choiceIndex(); skip > 0; --skip)
            takeChoice(choices);
        return toQString(takeChoice(choices));
    }
    default:
        return rawText();
    }
}

QString Field::rawText() const
{
    if (!m_value->isScalar())
        expect(false, Tr::tr("text"));
    if (m_value->textUtf8.find('\0') != std::string_view::npos)
        refuse(Tr::tr("\"%1\" holds a zero character.").arg(key()));
    return m_value->text();
}

QString Field::name() const
{
    const QString written = rawText();
    QString unquoted = m_context->rules.unquoteName(written);
    if (unquoted.isEmpty()) {
        if (m_value->isScalar())
            refuse(Tr::tr("\"%1\" is an empty name.").arg(key()));
    } else if (unquoted == written && (written.front().isSpace() || written.back().isSpace())) {
        report(warning("schema.name", Tr::tr("The name \"%1\" begins or ends with a space. Quote "
                                             "it if that is meant.")
                                          .arg(written)));
    } else if (m_value->textUtf8.find("{{") != std::string_view::npos) {
        report(warning("token.misplaced", Tr::tr("Tokens are not resolved in names.")));
    }
    if (const QString problem = describeLongName(unquoted, m_context->rules); !problem.isEmpty())
        report(error("schema.name", problem));
    return unquoted;
}

QString Field::sql() const
{
    QString written = withUnixLineEnds(rawText());
    if (m_value->textUtf8.find("{{") != std::string_view::npos) {
        if (m_property->kind == Kind::Type)
            report(error("token.misplaced", Tr::tr("Tokens are not resolved in types.")));
        else
            written = withTokensResolved(written, *this);
    }
    const Fragment fragment =
        cleanFragment(written, m_context->rules.facts().syntax, m_property->kind == Kind::Query);
    if (!fragment.fault.isEmpty())
        report(
            error("schema.sql", Tr::tr("\"%1\" is not valid SQL: %2").arg(key(), fragment.fault)));
    else if (fragment.sql.isEmpty() && m_property->isRequired && m_value->isScalar())
        refuse(Tr::tr("\"%1\" holds no SQL.").arg(key()));
    return fragment.sql;
}

bool Field::flag() const
{
    if (m_value->kind == JsonKind::Boolean)
        return m_value->textUtf8 == "true";
    const auto parsed = parseFlag(m_value->text());
    expect(parsed.has_value(), Tr::tr("true or false"));
    return parsed.value_or(false);
}

qint64 Field::integer() const
{
    const auto parsed = parseWholeNumber(m_value->text());
    const qint64 number = parsed.value_or(0);
    if (!parsed) {
        expect(false, Tr::tr("a whole number"));
    } else if (number < m_property->minimum || number > m_property->maximum) {
        expect(false, Tr::tr("from %1 to %2").arg(m_property->minimum).arg(m_property->maximum));
        return 0;
    }
    return number;
}

int Field::choiceIndex() const
{
    const int index = findChoice(m_value->text(), m_property->choices);
    if (index < 0)
        expect(false, Tr::tr("one of %1").arg(toQString(m_property->choices).replace('|', ", ")));
    return std::max(index, 0);
}

QStringList Field::list() const
{
    QStringList values;
    if (m_value->kind == JsonKind::Array) {
        for (const JsonValue &item : m_value->children) {
            const Field field = child(item);
            if (field.expect(item.isScalar() && item.kind != JsonKind::Null,
                             Tr::tr("a list of texts")))
                values << field.rawText();
        }
    } else if (m_property->kind == Kind::TextList) {
        expect(false, Tr::tr("a list in [ ]"));
    } else {
        values = splitAtCommas(rawText(), m_context->rules.facts().syntax);
    }
    if (m_property->kind != Kind::TextList && values.removeAll(QString()) > 0)
        refuse(Tr::tr("\"%1\" has an empty item: look for a stray comma.").arg(key()));
    return values;
}

std::vector<const JsonValue *> Field::objectItems() const
{
    if (m_value->kind == JsonKind::Object)
        return {m_value};
    std::vector<const JsonValue *> objects;
    if (m_value->kind != JsonKind::Array)
        expect(false, Tr::tr("a list of objects"));
    for (const JsonValue &item : m_value->children) {
        if (item.kind == JsonKind::Object)
            objects.push_back(&item);
        else
            child(item).expect(false, Tr::tr("a list of objects"));
    }
    return objects;
}

void Field::report(Diagnostic problem) const
{
    QStringList names;
    for (const JsonValue *object : m_context->openObjects) {
        for (const char *part : {"Schema", "Name"}) {
            if (const JsonValue *member = object->member(part); member != nullptr)
                names << m_context->rules.unquoteName(member->text());
        }
    }
    names.removeAll(QString());
    problem.object = names.join('.').remove(QChar::Null);
    problem.location = location();
    m_context->problems << problem;
}

void Field::refuse(const QString &message, const QString &hint) const
{
    Diagnostic problem = error("json.value", message);
    problem.hint = hint;
    report(problem);
}

void Field::expectObject() const
{
    if (m_property->name.empty())
        refuse(Tr::tr("The file must hold one JSON object, in { }."));
    else
        expect(false, Tr::tr("an object in { }"));
}

bool Field::expect(bool fits, const QString &what) const
{
    if (fits)
        return true;
    constexpr qsizetype shownLength = 60;
    if (m_value->textUtf8.empty())
        refuse(Tr::tr("\"%1\" must be %2.").arg(key(), what));
    else
        refuse(Tr::tr("\"%1\" must be %2, not \"%3\".")
                   .arg(key(), what, m_value->text().left(shownLength)));
    return false;
}

} // namespace Quench::Format
