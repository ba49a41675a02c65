#pragma once

#include "engine/extract/scripts/creation.h"
#include "engine/package/package.h"

namespace Quench {

// A script, batch by batch.
struct ScriptOutline
{
    struct Statement
    {
        QString written;
        QString sql; // With its tokens resolved.
        std::optional<Creation> creation;
    };

    QString path;
    QList<Statement> statements;
    bool isGated = false;
    bool awaitsTokens = false; // It uses one whose value only a quench can get.

    QList<Creation> creations() const;
};

ScriptOutline outlineOf(const QList<Batch> &batches, const TokenSet &tokens,
                        const PlatformRules &rules);

// The object scripts of a template, by what they create.
class ScriptIndex
{
public:
    ScriptIndex(const Template *owner, const PlatformRules &rules); // Null for none.

    const QList<ScriptOutline> &all() const { return m_outlines; }
    QList<ScriptOutline> creating(const Creation &creation) const;
    QStringList filesCreating(const Creation &creation) const;

private:
    const PlatformRules &m_rules;
    QList<ScriptOutline> m_outlines;
    QHash<QString, QList<qsizetype>> m_byKey;
};

} // namespace Quench
