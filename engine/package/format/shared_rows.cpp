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

void readExtendedProperties(std::optional<QString> &comment, ExtendedProperties &others,
                            const Field &field)
{
    if (field.json().kind != JsonKind::Object) {
        field.expectObject();
        return;
    }
    for (const JsonValue &member : field.json().children) {
        // A package extracted by another product may carry that product's mark.
        const bool marksOwner = member.hasKey("ProductName") || member.hasKey("PreventDrop")
                                || member.hasKey("SchemaSmith_Product");
        if (member.hasKey("MS_Description"))
            comment = field.child(member).text();
        else if (!marksOwner)
            others.insert(member.key(), field.child(member).text());
        else
            field.child(member).report(warning(
                "json.unsupported",
                Tr::tr("The extended property \"%1\" records ownership, so it is not deployed.")
                    .arg(member.key())));
    }
}

} // namespace Quench::Format
