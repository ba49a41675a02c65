#include "engine/package/format/shared_rows.h"

#include "engine/base/tr.h"
#include "engine/platform/sql_lexer.h"

namespace Quench::Format {

// A whole SELECT is made a subquery, so that every gate can be embedded as an expression.
QString readGate(const Field &field)
{
    const QString sql = field.text();
    const QList<Lexeme> lexemes = significantLexemes(sql, field.context().rules.facts().syntax);
    if (lexemes.isEmpty())
        return {};
    return lexemes.first().isWord("SELECT") || lexemes.first().isWord("WITH") ? '(' + sql + ')'
                                                                              : sql;
}

void readExtendedProperties(std::optional<QString> &comment, const Field &field)
{
    if (field.json().kind != JsonKind::Object) {
        field.expectObject();
        return;
    }
    for (const JsonValue &member : field.json().children) {
        if (member.hasKey("MS_Description")) {
            comment = field.child(member).text();
            continue;
        }
        field.child(member).report(
            warning("json.unsupported",
                    Tr::tr("The extended property \"%1\" is not deployed: only MS_Description is.")
                        .arg(member.key())));
    }
}

} // namespace Quench::Format
