#pragma once

#include "engine/diff/ordering.h"
#include "engine/model/index.h"
#include "engine/platform/platform_rules.h"

#include <QHash>
#include <QSet>

// Finds names in SQL text by its lexemes. That can take another word for a column, never miss
// one, so it may only decide things that are safe to do needlessly.
namespace Quench {

// True for a quoted name spelled like `name`, and for a bare word like it in any case.
bool spells(const Lexeme &lexeme, const QString &name);

// The lexemes that are neither space nor comment. They point into `sql`.
QList<Lexeme> significantLexemes(const PlatformRules &rules, QStringView sql);

bool mentionsAny(const PlatformRules &rules, const QString &sql, const QSet<QString> &names);
bool expressionsMentionAny(const PlatformRules &rules, const QList<IndexKey> &keys,
                           const QSet<QString> &names);
bool keysNameAny(const QList<IndexKey> &keys, const QSet<QString> &names);
bool containsAny(const QStringList &list, const QSet<QString> &names);

// For a catalog's own text, in which a column called "text" can be told from a cast to text. These
// may decide a drop.
bool readsAny(const PlatformRules &rules, const QString &sql, const QSet<QString> &columns);
bool keysReadAny(const PlatformRules &rules, const QList<IndexKey> &keys,
                 const QSet<QString> &columns);

QString withColumnsRenamed(const PlatformRules &rules, const QString &sql,
                           const QHash<QString, QString> &newNames);

// Each object after those that its SQL text mentions.
template<typename Object>
QList<Object> inOrderOfUse(const QList<Object> &objects, QString Object::*text,
                           const PlatformRules &rules)
{
    Prerequisites prerequisites(objects.size());
    for (qsizetype user = 0; user < objects.size(); ++user) {
        const QString &sql = objects[user].*text;
        for (qsizetype used = 0; used < objects.size(); ++used) {
            const QString &name = objects[used].name.name;
            if (sql.contains(name, Qt::CaseInsensitive) && mentionsAny(rules, sql, {name}))
                prerequisites[user] << used;
        }
    }
    QList<Object> ordered;
    for (const qsizetype position : orderedNodes(prerequisites))
        ordered << objects[position];
    return ordered;
}

} // namespace Quench
