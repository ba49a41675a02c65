#include "engine/extract/workspace.h"

#include "engine/base/text_decoding.h"
#include "engine/base/tr.h"
#include "engine/edit/item_names.h"
#include "engine/package/object_kinds.h"

#include <QRegularExpression>

namespace Quench {
namespace {

Diagnostic unclearTemplate(const Package &package)
{
    QStringList names;
    for (const Template &one : package.templates)
        names << one.folder;
    Diagnostic failure =
        error("extract.template", Tr::tr("The package has several templates, and none is named "
                                         "as the database."));
    failure.hint =
        Tr::tr("Name the one to extract into, or a new one. It has: %1").arg(names.join(", "));
    return failure;
}

} // namespace

Workspace::Workspace(const Inventory &found, const Dialect &ofPlatform,
                     const ExtractOptions &chosen, const Package *existing, Connection *server)
    : inventory(found)
    , dialect(ofPlatform)
    , options(chosen)
    , package(existing)
    , m_server(server)
{
    result.omitted = inventory.omitted;
}

Status Workspace::chooseTemplate()
{
    const bool isNamed = !options.templateName.isEmpty();
    const QString wanted = isNamed ? options.templateName : options.database;
    const QList<Template> none;
    const QList<Template> &templates = package ? package->templates : none;
    for (const Template &one : templates) {
        if (wanted.compare(one.folder, Qt::CaseInsensitive) == 0
            || (!isNamed && templates.size() == 1))
            owner = &one;
    }
    if (owner) {
        result.templateFolder = folderOf(owner->file);
        return {};
    }
    if (!isNamed && templates.size() > 1)
        return unclearTemplate(*package);
    const QString name = isNamed ? wanted : portableStem({{}, wanted.isEmpty() ? "Main" : wanted});
    const QString parent = package ? folderAsOnDisk(*package, {}, "Templates") : "Templates";
    result.templateFolder = joinPath(parent, name);
    return checkFileName(name);
}

ServerInfo Workspace::serverInfo() const
{
    return m_server ? m_server->server() : dialect.assumedServer();
}

const TokenSet &Workspace::tokens() const
{
    static const TokenSet none;
    if (owner)
        return owner->tokens;
    return package ? package->product.tokens : none;
}

bool Workspace::wants(const QString &kind, const ObjectName &name) const
{
    const auto namesIt = [&name](const QString &typed) { return isCalled(name, typed); };
    const bool inSchemas =
        options.schemas.isEmpty() || name.schema.isEmpty() || options.schemas.contains(name.schema);
    return inSchemas && !options.skippedKinds.contains(kind.toLower())
           && (options.objects.isEmpty() || std::ranges::any_of(options.objects, namesIt));
}

Result<QList<Sameness>> Workspace::compare(const QList<SpellingQuestion> &questions) const
{
    if (!m_server || questions.isEmpty())
        return QList<Sameness>(questions.size(), Sameness::Different);
    Result<QList<Sameness>> answers = m_server->catalog().compare(questions);
    if (answers.ok())
        std::ranges::replace(*answers, Sameness::Unsure, Sameness::Different);
    return answers;
}

QString Workspace::folder(const QString &name) const
{
    return package ? folderAsOnDisk(*package, base(), name) : joinPath(base(), name);
}

QString Workspace::newPath(const QString &folder, const ObjectName &name, const QString &suffix)
{
    if (package && !m_listedFolders.contains(folder)) {
        m_listedFolders << folder;
        const Result<QList<FolderEntry>> entries = package->files->list(folder);
        for (const FolderEntry &entry : entries.ok() ? *entries : QList<FolderEntry>())
            m_takenPaths << joinPath(folder, entry.name).toCaseFolded();
    }
    const QString stem = joinPath(folder, portableStem(name));
    QString path = stem + suffix;
    for (int number = 2; m_takenPaths.contains(path.toCaseFolded()); ++number)
        path = stem + " (" + QString::number(number) + ')' + suffix;
    m_takenPaths << path.toCaseFolded();
    return path;
}

void Workspace::change(FileDifference file, const QString &after)
{
    const Result<QByteArray> bytes = package->files->readBytes(file.path);
    problems << bytes.diagnostics();
    if (!bytes.ok())
        return;
    const Result<QString> before = decodeText(*bytes, file.path);
    const bool hasCrLf = before.ok() && before->contains(u"\r\n") && !after.contains(u"\r\n");
    file.state = FileState::Changed;
    file.before = *bytes;
    file.after = encodeText(hasCrLf ? QString(after).replace('\n', "\r\n") : after,
                            detectTextFormat(*bytes));
    if (file.before == file.after)
        ++result.unchanged;
    else
        result.differences << file;
}

void Workspace::orphan(FileDifference file)
{
    const Result<QByteArray> bytes = package->files->readBytes(file.path);
    problems << bytes.diagnostics();
    file.state = FileState::Orphaned;
    file.before = bytes.ok() ? *bytes : QByteArray();
    result.differences << file;
}

void Workspace::warn(const QString &code, const QString &message, const QString &file)
{
    problems << warning(code, message, {file});
}

QString portableStem(const ObjectName &name)
{
    constexpr qsizetype longestStem = 200; // In bytes. File systems allow 255.
    // Windows takes these for devices, whatever follows a dot.
    static const QRegularExpression device(R"(^(con|prn|aux|nul|com\d|lpt\d)(\.|$))",
                                           QRegularExpression::CaseInsensitiveOption);
    QString stem = fileNameFor(name, {});
    while (stem.toUtf8().size() > longestStem)
        stem.chop(stem.back().isLowSurrogate() ? 2 : 1);
    if (stem.endsWith('.') || stem.endsWith(' '))
        stem += '_';
    return stem.contains(device) || stem.startsWith(' ') ? '_' + stem : stem;
}

bool isCalled(const ObjectName &name, const QString &typed)
{
    return typed.compare(name.name, Qt::CaseInsensitive) == 0
           || typed.compare(name.toText(), Qt::CaseInsensitive) == 0;
}

} // namespace Quench
