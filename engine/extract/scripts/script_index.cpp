#include "engine/extract/scripts/script_index.h"

namespace Quench {

QList<Creation> ScriptOutline::creations() const
{
    QList<Creation> all;
    for (const Statement &statement : statements) {
        if (statement.creation)
            all << *statement.creation;
    }
    return all;
}

ScriptOutline outlineOf(const QList<Batch> &batches, const TokenSet &tokens,
                        const PlatformRules &rules)
{
    ScriptOutline outline;
    for (const Batch &batch : batches) {
        const ResolvedText sql = tokens.resolve(batch.sql, rules, Secrets::Reveal);
        outline.awaitsTokens |= std::ranges::any_of(
            sql.uses, [](const TokenUse &use) { return use.known && !use.replaced; });
        outline.statements << ScriptOutline::Statement{batch.sql, sql.text,
                                                       creationIn(sql.text, rules)};
    }
    return outline;
}

ScriptIndex::ScriptIndex(const Template *owner, const PlatformRules &rules)
    : m_rules(rules)
{
    for (const ScriptFolder &folder : owner ? owner->folders : QList<ScriptFolder>()) {
        if (folder.slot != Slot::Objects && folder.slot != Slot::AfterTablesObjects)
            continue;
        for (const Script &script : folder.scripts) {
            ScriptOutline outline = outlineOf(script.batches, owner->tokens, rules);
            outline.path = script.path;
            outline.isGated = !folder.declared.gate.isEmpty();
            for (const Creation &creation : outline.creations()) {
                if (QList<qsizetype> &places = m_byKey[creation.key(rules)];
                    !places.contains(m_outlines.size()))
                    places << m_outlines.size();
            }
            m_outlines << outline;
        }
    }
}

QList<ScriptOutline> ScriptIndex::creating(const Creation &creation) const
{
    QList<ScriptOutline> outlines;
    for (const qsizetype place :
         m_byKey.isEmpty() ? QList<qsizetype>() : m_byKey.value(creation.key(m_rules)))
        outlines << m_outlines[place];
    return outlines;
}

QStringList ScriptIndex::filesCreating(const Creation &creation) const
{
    QStringList paths;
    for (const ScriptOutline &outline : creating(creation))
        paths << outline.path;
    return paths;
}

} // namespace Quench
