#include "engine/edit/item_names.h"

#include "engine/base/text_decoding.h"
#include "engine/base/tr.h"
#include "engine/dialects/rules_registry.h"
#include "engine/edit/renaming.h"
#include "engine/package/format/sql_fragments.h"
#include "engine/package/package_tree.h"

namespace Quench {
namespace {

bool isBarredFromFileNames(QChar c)
{
    return c < ' ' || QStringView(u"/\\:*?\"<>|").contains(c);
}

ObjectName typedObjectName(const QString &typed, const QString &defaultSchema,
                           const PlatformRules &rules)
{
    for (const Lexeme &lexeme : rules.lex(typed)) {
        if (lexeme.isSymbol('.') && !rules.defaultSchema().isEmpty())
            return {rules.unquoteName(typed.left(lexeme.offset).trimmed()),
                    rules.unquoteName(typed.mid(lexeme.end()).trimmed())};
    }
    return {defaultSchema, rules.unquoteName(typed.trimmed())};
}

QList<ObjectName> objectNamesOf(const Schema &schema, ObjectKind kind)
{
    QList<ObjectName> names;
    const auto add = [&names](const auto &objects) {
        for (const auto &object : objects)
            names << object.name;
    };
    if (kind == ObjectKind::ScheduledEvent) {
        for (const ScheduledEvent &event : schema.events)
            names << ObjectName{{}, event.name};
        return names;
    }
    add(schema.tables);
    add(schema.storedViews);
    add(schema.enums);
    add(schema.domains);
    add(schema.sequences);
    return names;
}

} // namespace

Status checkFileName(const QString &name)
{
    if (name.trimmed().isEmpty())
        return error("edit.name", Tr::tr("Give it a name."));
    if (std::ranges::any_of(name, isBarredFromFileNames))
        return error("edit.name", Tr::tr("A file's name cannot hold / \\ : * ? \" < > or |."));
    if (name.startsWith('.') || name.endsWith('.') || name != name.trimmed())
        return error("edit.name",
                     Tr::tr("A file's name cannot begin or end with a dot or a space."));
    return {};
}

Result<ObjectName> newObjectName(const Package &package, const QString &inTemplate, ObjectKind kind,
                                 const QString &typed, const QString &defaultSchema)
{
    const PlatformRules &rules = rulesFor(package.product.platform);
    const ObjectName name = typedObjectName(typed, defaultSchema, rules);
    if (name.name.isEmpty() || name.schema.isEmpty() != defaultSchema.isEmpty())
        return error("edit.name", Tr::tr("Give it a name."));
    if (const QString fault = Format::describeLongName(name.name, rules); !fault.isEmpty())
        return error("edit.name", fault);
    const Template *owner = templateHolding(package, inTemplate);
    for (const ObjectName &taken :
         owner ? objectNamesOf(owner->schema, kind) : QList<ObjectName>()) {
        if (isSameObject(taken, name, rules))
            return error("edit.name", Tr::tr("The template has a %1 already.").arg(taken.toText()));
    }
    return name;
}

QString fileNameFor(const ObjectName &name, const QString &suffix)
{
    QString file;
    for (const QChar c : name.toText()) {
        const bool isSafe = !isBarredFromFileNames(c) && (c != '.' || !file.isEmpty());
        file += isSafe ? QString(c) : '%' + QByteArray(1, c.toLatin1()).toHex().toUpper();
    }
    return file + suffix;
}

QString folderAsOnDisk(const Package &package, const QString &parent, const QString &name)
{
    const Result<QString> found =
        PackageTree(*package.files).locate(parent, name, EntryKind::Folder);
    return found.ok() ? *found : joinPath(parent, name);
}

Result<RewrittenFile> rewriteJson(const Package &package, const QString &file,
                                  const std::function<void(JsonText &)> &change)
{
    const Result<QByteArray> bytes = package.files->readBytes(file);
    const Result<QString> text = bytes.ok() ? decodeText(*bytes, file) : bytes.diagnostics();
    Result<JsonText> json = text.ok() ? JsonText::parse(*text, file) : text.diagnostics();
    if (!json.ok())
        return json.diagnostics();
    change(*json);
    return RewrittenFile{file, *bytes, encodeText(json->text(), detectTextFormat(*bytes))};
}

} // namespace Quench
