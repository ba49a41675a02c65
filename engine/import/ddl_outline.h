#pragma once

#include "engine/dialect/scratch/scratch_rules.h"
#include "engine/model/object_name.h"

#include <QHash>

namespace Quench {

enum class MentionKind { Table, View, Type, Sequence, Other };

// "-- @category core"
struct Annotation
{
    QString tag; // In lower case, without the @.
    QString text;
    SourceLocation location;
};

// A place where SQL creates or changes an object.
struct Mention
{
    MentionKind kind = MentionKind::Other;
    ObjectName name; // Without a schema where the text gives none.
    SourceLocation location;
    bool namesCollation = false;
    QList<Annotation> annotations;
};

// Which objects some SQL names, and where. What they are is for a server to say.
class DdlOutline
{
public:
    explicit DdlOutline(const PlatformRules &rules)
        : m_rules(&rules)
    {
    }

    // Gives warnings of annotations that belong to no table.
    Diagnostics add(const QList<DumpStatement> &statements, const QString &file);

    const QList<Mention> &creations() const { return m_creations; }
    const QList<Mention> &changes() const { return m_changes; }

    // Equal for two ways to write one name. A name without a schema is in the default one.
    ObjectName keyOf(const ObjectName &name) const;

    // The last one, or null. Since a file may set a search path, a name without a schema may do.
    const Mention *creationOf(const ObjectName &name) const;

private:
    const PlatformRules *m_rules;
    QList<Mention> m_creations;
    QList<Mention> m_changes;
    QHash<ObjectName, qsizetype> m_byKey;
    QHash<QString, qsizetype> m_unqualified;
};

} // namespace Quench
