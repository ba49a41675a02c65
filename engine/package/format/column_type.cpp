#include "engine/package/format/column_type.h"

#include "engine/base/tr.h"
#include "engine/package/format/sql_fragments.h"
#include "engine/platform/batch_builder.h"

namespace Quench::Format {
namespace {

class ClauseReader
{
public:
    ClauseReader(Column &column, const QString &text, const Field &field)
        : m_column(column)
        , m_field(field)
        , m_lexemes(significantLexemes(text, field.context().rules.facts().syntax))
    {
    }

    // Gives the offset at which the clauses begin, or -1 if there are none.
    qsizetype readAfterType()
    {
        constexpr std::string_view openings =
            "GENERATED|IDENTITY|AUTO_INCREMENT|ROWGUIDCOL|NOT|NULL|DEFAULT|PRIMARY|UNIQUE|"
            "REFERENCES|CHECK|CONSTRAINT";
        for (m_at = 1; m_at < m_lexemes.size(); ++m_at) {
            if (m_lexemes[m_at].isSymbol('(')) {
                m_at = std::max(closingBracket(m_lexemes, m_at), m_at);
            } else if (matchesWords(m_lexemes, m_at, openings)
                       && !m_lexemes[m_at - 1].isSymbol('.')) {
                const qsizetype offset = m_lexemes[m_at].offset;
                readClauses();
                return offset;
            }
        }
        return -1;
    }

    bool readWholeIdentity() { return takeStandardIdentity() && m_at == m_lexemes.size(); }

private:
    bool take(std::string_view words)
    {
        if (!matchesWords(m_lexemes, m_at, words))
            return false;
        m_at += std::ranges::count(words, ' ') + 1;
        return true;
    }

    void readClauses()
    {
        while (m_at < m_lexemes.size()) {
            const QString word = m_lexemes[m_at].text.toString();
            if (!takeClause()) {
                m_field.refuse(Tr::tr("\"DataType\" cannot be read from \"%1\" on.").arg(word),
                               Tr::tr("It holds the type and at most an identity clause. "
                                      "Nullability, defaults, expressions and keys have "
                                      "properties of their own."));
                return;
            }
        }
    }

    bool takeClause()
    {
        if (take("IDENTITY"))
            return takeSeedAndIncrement();
        if (take("AUTO_INCREMENT"))
            m_column.identity.emplace();
        else if (take("ROWGUIDCOL"))
            m_column.rowGuid = true;
        else if (take("NOT FOR REPLICATION"))
            m_column.notForReplication = true;
        else
            return takeStandardIdentity();
        return true;
    }

    bool takeNumber(std::optional<qint64> &number)
    {
        const QString sign = take("-") ? "-" : "";
        take("+");
        if (m_at >= m_lexemes.size())
            return false;
        bool ok = false;
        number = (sign + m_lexemes[m_at++].text.toString()).toLongLong(&ok);
        return ok;
    }

    bool takeSeedAndIncrement()
    {
        Identity &identity = m_column.identity.emplace(Identity{IdentityKind::Always});
        return !take("(")
               || (takeNumber(identity.start) && take(",") && takeNumber(identity.increment)
                   && take(")"));
    }

    bool takeStandardIdentity()
    {
        take("GENERATED");
        const bool always = take("ALWAYS AS IDENTITY");
        if (!always && !take("BY DEFAULT AS IDENTITY"))
            return false;
        Identity &identity = m_column.identity.emplace(
            Identity{always ? IdentityKind::Always : IdentityKind::ByDefault});
        if (!take("("))
            return true;
        while (!take(")")) {
            if (!takeSequenceOption(identity))
                return false;
        }
        return true;
    }

    bool takeSequenceOption(Identity &identity)
    {
        if (take("START WITH") || take("START"))
            return takeNumber(identity.start);
        if (take("INCREMENT BY") || take("INCREMENT"))
            return takeNumber(identity.increment) && identity.increment != 0;
        if (take("MINVALUE"))
            return takeNumber(identity.minValue);
        if (take("MAXVALUE"))
            return takeNumber(identity.maxValue);
        if (take("CACHE"))
            return takeNumber(identity.cache);
        if (take("CYCLE"))
            identity.cycle = true;
        else if (take("NO CYCLE"))
            identity.cycle = false;
        else
            return take("NO MINVALUE|MAXVALUE");
        return true;
    }

    Column &m_column;
    const Field &m_field;
    QList<Lexeme> m_lexemes;
    qsizetype m_at = 0;
};

} // namespace

void readDataType(Column &column, const Field &field)
{
    const QString text = field.text();
    const bool isOneWord = std::ranges::all_of(text, [](QChar c) { return c.isLetterOrNumber(); });
    const qsizetype clauses = isOneWord ? -1 : ClauseReader(column, text, field).readAfterType();
    column.type = clauses < 0 ? text : text.first(clauses).trimmed();
}

bool readIdentityClause(Column &column, const QString &text, const Field &field)
{
    return ClauseReader(column, text, field).readWholeIdentity();
}

} // namespace Quench::Format
