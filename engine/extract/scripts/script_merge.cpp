#include "engine/extract/scripts/script_merge.h"

#include "engine/base/text_decoding.h"
#include "engine/base/tr.h"
#include "engine/extract/token_text.h"
#include "engine/platform/sql_lexer.h"

namespace Quench {
namespace {

// A view's statement, cut at its AS.
std::pair<QString, QString> headAndQuery(const Creation &view, const PlatformRules &rules)
{
    for (const Lexeme &lexeme : significantLexemes(view.sql, rules.facts().syntax)) {
        if (lexeme.isWord("AS"))
            return {view.sql.left(lexeme.offset), view.sql.mid(lexeme.end()).trimmed()};
    }
    return {view.sql, QString()};
}

// They clear the way for a CREATE, and say nothing of the object.
bool isPreparation(const QStringList &words)
{
    return QStringList{"set", "drop", "use"}.contains(words.value(0));
}

// Whether extraction would write such a statement, and so may take it away.
bool isDescription(const QStringList &words)
{
    return QStringList{"comment", "do", "disable"}.contains(words.value(0))
           || (words.value(0) == u"alter" && !words.contains(u"owner"))
           || words.contains(u"sp_addextendedproperty");
}

QList<QStringList> descriptionsIn(const ScriptOutline &script, const PlatformRules &rules)
{
    QList<QStringList> all;
    for (const ScriptOutline::Statement &statement : script.statements) {
        const QStringList words = meaningOf(statement.sql, rules);
        if (!statement.creation && isDescription(words))
            all << words;
    }
    std::ranges::sort(all, std::less<>());
    return all;
}

// A routine's characteristics come in any order, and a server leaves out those that are its
// default.
QStringList withTraitsSorted(const QStringList &words)
{
    static const QStringList defaults{"not deterministic", "contains sql", "sql security definer",
                                      "language sql",      "volatile",     "called on null input",
                                      "parallel unsafe"};
    static const QStringList others{"deterministic",
                                    "no sql",
                                    "reads sql data",
                                    "modifies sql data",
                                    "sql security invoker",
                                    "security definer",
                                    "language plpgsql",
                                    "immutable",
                                    "stable",
                                    "strict",
                                    "parallel safe"};
    constexpr qsizetype longestTrait = 4;
    QStringList rest;
    QStringList traits;
    for (qsizetype i = 0; i < words.size();) {
        qsizetype length = longestTrait;
        const auto phrase = [&] { return words.mid(i, length).join(' '); };
        while (length > 0 && !defaults.contains(phrase()) && !others.contains(phrase()))
            --length;
        if (length == 0)
            rest << words[i++];
        else if (others.contains(phrase()))
            traits << phrase();
        i += length;
    }
    traits.sort();
    return rest + traits;
}

QString leadingComments(const QString &text, const PlatformRules &rules)
{
    const QList<Lexeme> words = significantLexemes(text, rules.facts().syntax);
    return words.isEmpty() ? QString() : text.left(words.first().offset);
}

} // namespace

ScriptMerger::ScriptMerger(Workspace &workspace)
    : m_workspace(workspace)
    , m_rules(workspace.rules())
{
}

void ScriptMerger::askAboutViews(const QList<FreshScript> &scripts, const ScriptIndex &index)
{
    QList<SpellingQuestion> questions;
    for (const FreshScript &script : scripts) {
        const Creation fresh = script.outline.creations().value(0);
        for (const ScriptOutline &file :
             fresh.word == u"VIEW" ? index.creating(fresh) : QList<ScriptOutline>()) {
            for (const Creation &own : file.creations()) {
                if (own.key(m_rules) == fresh.key(m_rules) && !meansTheSame(own, fresh))
                    questions << SpellingQuestion{SpellingKind::Query,
                                                  headAndQuery(fresh, m_rules).second,
                                                  headAndQuery(own, m_rules).second, fresh.name};
            }
        }
    }
    const Result<QList<Sameness>> answers = m_workspace.compare(questions);
    m_workspace.problems << answers.diagnostics();
    for (qsizetype i = 0; answers.ok() && i < questions.size(); ++i) {
        if (answers->at(i) == Sameness::Same)
            m_sameViews.insert({questions[i].declared, questions[i].current});
    }
}

// "int" as "integer": each word, with its length, is put to the dialect as if it were a type.
QStringList ScriptMerger::withTypesRespelled(const QStringList &words) const
{
    Table probe;
    for (qsizetype i = 0; i < words.size(); ++i) {
        const bool hasLength = words.value(i + 1) == u"(" && words.value(i + 3) == u")"
                               && words[i + 2].front().isDigit();
        const bool isWord =
            std::ranges::all_of(words[i], [](QChar c) { return c.isLetterOrNumber(); });
        probe.columns << Column{.name = words[i], .type = isWord ? words[i] : "int"};
        if (isWord && hasLength) {
            probe.columns.last().type += words.mid(i + 1, 3).join(QString());
            i += 3;
        }
        if (isWord)
            probe.columns.last().name.clear();
    }
    QStringList respelled;
    const Schema normal = m_workspace.dialect.normalized({.tables = {probe}});
    for (const Column &column : normal.tables.first().columns)
        respelled << (column.name.isEmpty() ? meaningOf(column.type, m_rules)
                                            : QStringList(column.name));
    return respelled;
}

bool ScriptMerger::meansTheSame(const Creation &left, const Creation &right) const
{
    if (left.key(m_rules) != right.key(m_rules) || left.modifiers != right.modifiers)
        return false;
    // That they are there is all that a script can see to.
    if (left.word == u"SCHEMA" || left.word == u"EXTENSION")
        return true;
    const QStringList leftWords = meaningOf(left.sql, m_rules);
    const QStringList rightWords = meaningOf(right.sql, m_rules);
    if (leftWords == rightWords)
        return true;
    if (left.word != u"VIEW")
        return withTypesRespelled(withTraitsSorted(leftWords))
               == withTypesRespelled(withTraitsSorted(rightWords));
    const auto [leftHead, leftQuery] = headAndQuery(left, m_rules);
    const auto [rightHead, rightQuery] = headAndQuery(right, m_rules);
    return meaningOf(leftHead, m_rules) == meaningOf(rightHead, m_rules)
           && m_sameViews.contains({leftQuery, rightQuery});
}

QString &ScriptMerger::textOf(const QString &path)
{
    if (!m_texts.contains(path)) {
        const Result<QString> text = m_workspace.package->files->readText(path);
        m_workspace.problems << text.diagnostics();
        m_texts.insert(path, text.ok() ? withUnixLineEnds(*text) : QString());
    }
    return m_texts[path];
}

// Only the CREATE statement is replaced, from its object's word on. Overloads are told apart by
// their arguments.
bool ScriptMerger::replaceInPlace(const Statement &fresh, const QList<ScriptOutline> &files,
                                  bool isOnly)
{
    const Creation wanted = fresh.creation.value_or(Creation());
    const auto headOf = [this](const Creation &creation) {
        const QStringList words = withTypesRespelled(meaningOf(creation.sql, m_rules));
        return words.mid(0, words.indexOf(")"));
    };
    for (const ScriptOutline &file : files) {
        for (const Statement &own : file.statements) {
            const Creation found = own.creation.value_or(Creation());
            if (found.key(m_rules) != wanted.key(m_rules) || found.isNested || wanted.isNested
                || found.modifiers != wanted.modifiers
                || (!isOnly && headOf(found) != headOf(wanted)))
                continue;
            const QString sql =
                QString(own.sql).replace(found.offset, found.sql.size(), wanted.sql);
            QString text = textOf(file.path);
            const qsizetype at = text.indexOf(own.written);
            if (at < 0)
                return false;
            text.replace(at, own.written.size(),
                         withFormerTokens(sql, own.written, m_workspace.tokens(), m_rules));
            // The new text may hold the file's delimiter.
            const Result<QList<Batch>> batches = m_rules.split(text, file.path);
            if (!batches.ok() || batches->size() != file.statements.size())
                return false;
            textOf(file.path) = text;
            m_changed << file.path;
            return true;
        }
    }
    return false;
}

// The file's opening comments stay, and statements such as grants.
QString ScriptMerger::rewritten(const FreshScript &fresh, const ScriptOutline &file)
{
    const QString former = textOf(file.path);
    const QString terminator = fresh.sql.endsWith(u"\nGO\n") ? "\nGO\n" : ";\n";
    QString text = leadingComments(former, m_rules)
                   + withFormerTokens(fresh.sql, former, m_workspace.tokens(), m_rules);
    for (const Statement &statement : file.statements) {
        const QStringList words = meaningOf(statement.sql, m_rules);
        if (!statement.creation && !isPreparation(words) && !isDescription(words))
            text += '\n' + statement.written.trimmed() + terminator;
    }
    return text;
}

void ScriptMerger::merge(const FreshScript &fresh, const QList<ScriptOutline> &files)
{
    const QList<Creation> wanted = fresh.outline.creations();
    QList<Creation> own;
    bool isShared = files.size() > 1;
    for (const ScriptOutline &file : files) {
        for (const Creation &creation : file.creations()) {
            const auto isAlike = [&](const Creation &one) {
                return one.key(m_rules) == creation.key(m_rules);
            };
            if (std::ranges::any_of(wanted, isAlike))
                own << creation;
            else
                isShared = true;
        }
    }
    QList<Statement> different = fresh.outline.statements;
    different.removeIf([&](const Statement &statement) {
        return !statement.creation || std::ranges::any_of(own, [&](const Creation &creation) {
            return meansTheSame(creation, *statement.creation);
        });
    });
    const ScriptOutline &first = files.first();
    const bool hasSameFrame =
        isShared
        || (own.size() == wanted.size()
            && descriptionsIn(first, m_rules) == descriptionsIn(fresh.outline, m_rules));
    if (different.isEmpty() && hasSameFrame) {
        ++m_workspace.result.unchanged;
        return;
    }
    const auto replaces = [&](const Statement &statement) {
        return replaceInPlace(statement, files, own.size() == 1 && wanted.size() == 1);
    };
    const bool isKnown =
        std::ranges::none_of(files, &ScriptOutline::awaitsTokens)
        && (files.size() == 1 || std::ranges::none_of(files, &ScriptOutline::isGated));
    if (isKnown && hasSameFrame && std::ranges::all_of(different, replaces))
        return;
    if (isKnown && !isShared) {
        textOf(first.path) = rewritten(fresh, first);
        m_changed << first.path;
        return;
    }
    m_workspace.warn("extract.unclear",
                     Tr::tr("The database may have %1 otherwise, but this script has variants, "
                            "query tokens or other objects too. Change it by hand.")
                         .arg(fresh.name.toText()),
                     first.path);
}

void ScriptMerger::finish(const QHash<QString, FileDifference> &descriptions)
{
    for (const auto &[path, text] : m_texts.asKeyValueRange()) {
        if (m_changed.contains(path))
            m_workspace.change(descriptions.value(path), text);
    }
}

} // namespace Quench
