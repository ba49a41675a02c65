#include "engine/package/object_tokens.h"

#include "engine/base/tr.h"
#include "engine/package/format/object_export.h"
#include "engine/package/format/table_format.h"
#include "engine/package/token_loader.h"

namespace Quench {
namespace {

using Format::ExportedValue;

struct ObjectFile
{
    ObjectName name;
    QString file;
};

template<auto Member>
QList<ObjectFile> objectFiles(const Schema &schema)
{
    QList<ObjectFile> files;
    for (const auto &object : schema.*Member) {
        if constexpr (requires { object.name.schema; })
            files << ObjectFile{object.name, object.declared.location.file};
        else
            files << ObjectFile{{{}, object.name}, object.declared.location.file};
    }
    return files;
}

struct TokenKind
{
    const char *name; // As in {{TableSchema}} and <*SpecificTable*>.
    Format::Platforms platforms;
    QList<ObjectFile> (*files)(const Schema &);
    const Format::ObjectFormat &(*format)();
};

constexpr auto objectKinds = std::to_array<TokenKind>({
    {"Table", Format::pg | Format::my | Format::ms, objectFiles<&Schema::tables>,
     Format::tableFormat},
    {"MaterializedView", Format::pg, objectFiles<&Schema::storedViews>, Format::storedViewFormat},
    {"IndexedView", Format::ms, objectFiles<&Schema::storedViews>, Format::storedViewFormat},
    {"Event", Format::my, objectFiles<&Schema::events>, Format::eventFormat},
    {"DomainType", Format::pg, objectFiles<&Schema::domains>, Format::domainFormat},
    {"EnumType", Format::pg, objectFiles<&Schema::enums>, Format::enumFormat},
    {"Sequence", Format::pg, objectFiles<&Schema::sequences>, Format::sequenceFormat},
});

struct ObjectRequest
{
    const TokenKind *kind = nullptr;
    bool xml = false;
};

// Reads "<prefix><kind><suffix>" and "<prefix><kind>Xml".
ObjectRequest requestOf(const QString &name, const QString &prefix, const QString &jsonSuffix)
{
    for (const TokenKind &kind : objectKinds) {
        for (const bool xml : {false, true}) {
            if (name.compare(prefix + kind.name + (xml ? "Xml" : jsonSuffix), Qt::CaseInsensitive)
                == 0)
                return {&kind, xml};
        }
    }
    return {};
}

QList<ObjectFile> filesOfKind(const PackageSource &source, const TokenKind &kind,
                              const Template &owner)
{
    const bool exists = (kind.platforms & Format::platformBit(source.rules.platform())) != 0;
    return exists ? kind.files(owner.schema) : QList<ObjectFile>();
}

ExportedValue exportFile(const PackageSource &source, const TokenKind &kind, const QString &file)
{
    const auto document = source.tree.readJson(file);
    source.problems << document.diagnostics();
    return document.ok() ? Format::exportObject(document->root(), kind.format(), source.rules)
                         : ExportedValue();
}

QString describeAll(const PackageSource &source, ObjectRequest request, const Template &owner)
{
    ExportedValue list{JsonKind::Array, request.kind->name};
    for (const ObjectFile &object : filesOfKind(source, *request.kind, owner))
        list.children.push_back(exportFile(source, *request.kind, object.file));
    if (!request.xml)
        return Format::toJsonText(list);
    return Format::toXmlText({JsonKind::Object, {}, {}, {list}}, QString(request.kind->name) + 's');
}

QString listObjectScripts(const Template &owner)
{
    ExportedValue list{JsonKind::Array};
    for (const ScriptFolder &folder : owner.folders) {
        if (folder.slot != Slot::Objects && folder.slot != Slot::AfterTablesObjects)
            continue;
        for (const Script &script : folder.scripts) {
            ExportedValue batches{JsonKind::Array, "Batches"};
            for (const Batch &batch : script.batches)
                batches.children.push_back({JsonKind::String, {}, batch.sql});
            list.children.push_back({JsonKind::Object,
                                     {},
                                     {},
                                     {{JsonKind::String, "Name", script.path.section('/', -1)},
                                      {JsonKind::String, "FilePath", script.trackingPath},
                                      batches}});
        }
    }
    return Format::toJsonText(list);
}

QString listQueryTokens(const Template &owner)
{
    ExportedValue list{JsonKind::Object};
    for (const Token &token : owner.tokens.tokens()) {
        if (token.isQuery())
            list.children.push_back({JsonKind::String, token.name, token.querySql});
    }
    return Format::toJsonText(list);
}

const Template *templateNamed(const QList<Template> &templates, const QString &name)
{
    for (const auto member : {&Template::name, &Template::folder}) {
        for (const Template &candidate : templates) {
            if (name.compare(candidate.*member, Qt::CaseInsensitive) == 0)
                return &candidate;
        }
    }
    return nullptr;
}

// Quotes of any platform and case are ignored.
bool isNamedBy(const ObjectName &object, QString wanted, const PlatformRules &rules)
{
    const auto plain = [](QString name) {
        return name.remove('"').remove('`').remove('[').remove(']').trimmed().toCaseFolded();
    };
    wanted = plain(wanted);
    return wanted == plain(object.toText())
           || (wanted == plain(object.name) && plain(object.schema) == rules.defaultSchema());
}

std::optional<QString> describeOne(const PackageSource &source, const TokenTag &tag,
                                   const Template &owner)
{
    const ObjectRequest request = requestOf(tag.name, "Specific", {});
    for (const ObjectFile &object : filesOfKind(source, *request.kind, owner)) {
        if (!isNamedBy(object.name, tag.argument, source.rules))
            continue;
        const ExportedValue value = exportFile(source, *request.kind, object.file);
        return request.xml ? Format::toXmlText(value, request.kind->name)
                           : Format::toJsonText(value);
    }
    return std::nullopt;
}

} // namespace

std::optional<QString> ObjectTokens::automaticValue(const QString &name) const
{
    const QString what = name.section('_', 0, 0);
    const Template *owner =
        name.contains('_') ? templateNamed(templates, name.section('_', 1)) : current;
    if (owner == nullptr)
        return std::nullopt;
    if (const ObjectRequest request = requestOf(what, {}, "Schema"); request.kind != nullptr)
        return describeAll(source, request, *owner);
    if (what.compare("ObjectScripts", Qt::CaseInsensitive) == 0)
        return listObjectScripts(*owner);
    if (what.compare("QueryTokens", Qt::CaseInsensitive) == 0)
        return listQueryTokens(*owner);
    return std::nullopt;
}

bool isObjectTag(const QString &tag)
{
    return !tag.isEmpty() && requestOf(tag, "Specific", {}).kind != nullptr;
}

void fillObjectTokens(const PackageSource &source, QList<Template> &templates,
                      const QList<QList<Token>> &tagged)
{
    // A token of the product is passed to every template, and needs its object in only one.
    QMap<QString, Token> unmatched;
    QSet<QString> matched;
    for (qsizetype i = 0; i < templates.size(); ++i) {
        for (Token token : tagged[i]) {
            const QString key = token.location.toText() + token.name;
            unmatched.insert(key, token);
            token.value = describeOne(source, tagOf(token.value.value_or("")), templates[i]);
            if (token.value)
                matched << key;
            templates[i].tokens.insert(token);
        }
    }
    for (const QString &key : std::as_const(matched))
        unmatched.remove(key);
    for (const Token &token : std::as_const(unmatched)) {
        Diagnostic problem = error("token.tag",
                                   Tr::tr("The token asks for \"%1\", which is not declared.")
                                       .arg(tagOf(token.value.value_or("")).argument.trimmed()),
                                   token.location);
        problem.object = token.name;
        source.problems << problem;
    }
}

} // namespace Quench
