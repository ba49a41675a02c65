#pragma once

#include "engine/extract/scripts/script_index.h"
#include "engine/extract/workspace.h"

namespace Quench {

// The script that a database gives for one file.
struct FreshScript
{
    ScriptKind kind = ScriptKind::View;
    ObjectName name; // For its file.
    QString sql;
    ScriptOutline outline; // Only where there is a package to compare it with.
};

// Brings the files that create a script's objects up to date, and changes as little as it can.
class ScriptMerger
{
public:
    explicit ScriptMerger(Workspace &workspace);

    // Asks the server, in one go, which views are only spelled otherwise.
    void askAboutViews(const QList<FreshScript> &scripts, const ScriptIndex &index);
    void merge(const FreshScript &fresh, const QList<ScriptOutline> &files);
    // Records the changes. A file may hold the objects of several scripts.
    void finish(const QHash<QString, FileDifference> &descriptions);

private:
    using Statement = ScriptOutline::Statement;

    bool meansTheSame(const Creation &left, const Creation &right) const;
    QStringList withTypesRespelled(const QStringList &words) const;
    QString &textOf(const QString &path);
    bool replaceInPlace(const Statement &fresh, const QList<ScriptOutline> &files, bool isOnly);
    QString rewritten(const FreshScript &fresh, const ScriptOutline &file);

    Workspace &m_workspace;
    const PlatformRules &m_rules;
    QSet<std::pair<QString, QString>> m_sameViews;
    QMap<QString, QString> m_texts; // With LF line ends.
    QSet<QString> m_changed;
};

} // namespace Quench
