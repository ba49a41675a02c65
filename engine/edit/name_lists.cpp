#include "engine/edit/name_lists.h"

#include "engine/diff/sql_names.h"
#include "engine/package/format/sql_fragments.h"

#include <QRegularExpression>

namespace Quench {
namespace {

struct NameSpan
{
    qsizetype offset = 0;
    qsizetype length = 0;
    bool isQuoted = false;
};

// Where the item is that name, perhaps with a * before it or an order or a length after it.
std::optional<NameSpan> nameInItem(const QString &item, const QString &name,
                                   const PlatformRules &rules)
{
    const qsizetype offset = item.startsWith('*') ? 1 : 0;
    const QString rest = item.mid(offset);
    const QList<Lexeme> lexemes = rules.lex(rest);
    if (lexemes.isEmpty())
        return std::nullopt;
    const bool isQuoted = lexemes.first().kind == LexemeKind::QuotedName;
    const QString written = isQuoted ? lexemes.first().text.toString() : rest.left(name.size());
    static const QRegularExpression tail(R"(^(\s*\(\d+\))?(\s+[\w"].*)?$)");
    if (!isSameName(rules.unquoteName(written), name, rules)
        || !tail.match(rest.mid(written.size())).hasMatch())
        return std::nullopt;
    return NameSpan{offset, written.size(), isQuoted};
}

QString listedName(const QString &name, bool isQuoted, const PlatformRules &rules)
{
    static const QRegularExpression plain(R"(\A[A-Za-z_]\w*\z)");
    return isQuoted || !plain.match(name).hasMatch() ? rules.quoteName(name) : name;
}

QStringList itemsOfList(const QString &list, const PlatformRules &rules)
{
    QStringList items = Format::splitAtCommas(list, rules.facts().syntax);
    items.removeAll(QString());
    return items;
}

} // namespace

bool isSameName(const QString &left, const QString &right, const PlatformRules &rules)
{
    return left.compare(right, rules.facts().nameCase) == 0;
}

bool listHasName(const QString &list, const QString &name, const PlatformRules &rules)
{
    return std::ranges::any_of(itemsOfList(list, rules), [&](const QString &item) {
        return nameInItem(item, name, rules).has_value();
    });
}

QString withNameToggled(const QString &list, const QString &name, const PlatformRules &rules)
{
    QStringList items = itemsOfList(list, rules);
    const auto isIt = [&](const QString &item) {
        return nameInItem(item, name, rules).has_value();
    };
    if (items.removeIf(isIt) == 0)
        items << listedName(name, false, rules);
    return items.join(", ");
}

QString listWithRenamed(const QString &list, const QString &from, const QString &to,
                        const PlatformRules &rules)
{
    QString renamed = list;
    qsizetype at = 0;
    for (const QString &item : itemsOfList(list, rules)) {
        QString changed = item;
        if (const std::optional<NameSpan> name = nameInItem(item, from, rules))
            changed.replace(name->offset, name->length, listedName(to, name->isQuoted, rules));
        else if (item.contains('('))
            changed = sqlWithRenamed(item, from, to, rules);
        at = renamed.indexOf(item, at);
        if (at < 0)
            return list;
        renamed.replace(at, item.size(), changed);
        at += changed.size();
    }
    return renamed;
}

QString sqlWithRenamed(const QString &sql, const QString &from, const QString &to,
                       const PlatformRules &rules)
{
    QHash<QString, QString> newNames;
    for (const Lexeme &lexeme : rules.lex(sql)) {
        const QString name = rules.unquoteName(lexeme.text);
        // Where case matters, the server takes a bare word in lower case.
        const QString meant = lexeme.kind == LexemeKind::Word ? name.toLower() : name;
        if (lexeme.isName() && isSameName(meant, from, rules))
            newNames.insert(name, to);
    }
    return withColumnsRenamed(rules, sql, newNames);
}

} // namespace Quench
