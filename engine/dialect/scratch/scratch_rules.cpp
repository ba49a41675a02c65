#include "engine/dialect/scratch/scratch_rules.h"

#include "engine/dialect/scratch/statement_words.h"

namespace Quench {

bool ScratchRules::actsOnServer(const QString &sql) const
{
    return StatementWords(sql, rules(), Strings::Opened).containsAny(facts().serverPhrases);
}

bool ScratchRules::reachesOtherServer(const QString &sql) const
{
    return StatementWords(sql, rules(), Strings::Opened).containsAny(facts().remotePhrases);
}

QStringList ScratchRules::databasesNamedIn(const QString &sql) const
{
    const int parts = facts().partsOfOutsideName;
    if (parts == 0)
        return {};
    const StatementWords words(sql, rules(), Strings::Opened);
    QStringList names;
    for (qsizetype i = 0; i < words.size(); ++i) {
        const bool qualifies = parts == 2
                                   ? words.matches(i + 1, ".")
                                   : words.matches(i + 1, ". .") || words.matches(i + 1, ". * .");
        const bool isUsed =
            words.matches(i - 1, "USE") || (qualifies && !words.matches(i - 1, "REFERENCES|."));
        if (isUsed && words[i].isName()
            && !facts().harmlessDatabases.contains(words.nameAt(i), Qt::CaseInsensitive))
            names << words.nameAt(i);
    }
    return names;
}

} // namespace Quench
