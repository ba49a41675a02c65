#pragma once

#include "engine/dialect/catalog_reader.h"
#include "engine/dialect/dialect.h"
#include "engine/edit/json_literal.h"
#include "engine/extract/extraction.h"

namespace Quench {

class ScriptIndex;

// What the parts of one extraction share.
class Workspace
{
public:
    // `existing` and `server` may be null. All must outlive the workspace.
    Workspace(const Inventory &found, const Dialect &ofPlatform, const ExtractOptions &chosen,
              const Package *existing, Connection *server);

    // Finds the template to write into, or names a new one.
    Status chooseTemplate();

    const PlatformRules &rules() const { return dialect.rules(); }
    ServerInfo serverInfo() const;
    const TokenSet &tokens() const;
    QString base() const { return result.templateFolder; }

    // `kind` is as ShouldCast names it.
    bool wants(const QString &kind, const ObjectName &name) const;
    bool findsOrphans() const { return options.objects.isEmpty(); }

    // Without a server, or where it is unsure, two spellings differ.
    Result<QList<Sameness>> compare(const QList<SpellingQuestion> &questions) const;

    // A folder of the template, spelled as on disk.
    QString folder(const QString &name) const;
    // For a new file. No other has it in any case, and every system takes it.
    QString newPath(const QString &folder, const ObjectName &name, const QString &suffix);

    // Records the file unless it is as it was. `after` is saved in its encoding and line ends.
    void change(FileDifference file, const QString &after);
    void orphan(FileDifference file);
    void warn(const QString &code, const QString &message, const QString &file);

    const Inventory &inventory;
    const Dialect &dialect;
    const ExtractOptions &options;
    const Package *package;
    const Template *owner = nullptr; // Null while the template is new.

    Extraction result;
    Diagnostics problems;
    QHash<ObjectName, JsonLiteral::Members> deliveries; // The keys that set them up, by table.
    QHash<ObjectName, QString> newContentFiles;

private:
    Connection *m_server;
    QSet<QString> m_listedFolders;
    QSet<QString> m_takenPaths; // Case-folded.
};

// Whether a user who typed "name" or "schema.name", in any case, meant this object.
bool isCalled(const ObjectName &name, const QString &typed);

// A file's name without its suffix, which every system takes.
QString portableStem(const ObjectName &name);

// The parts, a file each.
void extractObjects(Workspace &workspace, const ScriptIndex &scripts);
void extractScripts(Workspace &workspace, const ScriptIndex &scripts);
void extractPackageFiles(Workspace &workspace); // Last: it looks at what the others wrote.

// All of them.
Result<Extraction> finishExtraction(Workspace &workspace);

} // namespace Quench
