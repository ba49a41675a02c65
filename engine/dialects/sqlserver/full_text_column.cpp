#include "engine/dialects/sqlserver/full_text_column.h"

#include "engine/dialects/sqlserver/rules.h"
#include "engine/dialects/sqlserver/sql_text.h"
#include "engine/diff/sql_names.h"

namespace Quench::SqlServer {

FullTextColumn FullTextColumn::parse(const QString &sql)
{
    const QList<Lexeme> lexemes = significantLexemes(rules(), sql);
    FullTextColumn column{rules().unquoteName(lexemes.value(0).text)};
    for (qsizetype i = 1; i < lexemes.size(); ++i) {
        if (lexemes[i].isWord("COLUMN")) {
            column.typeColumn = rules().unquoteName(lexemes.value(++i).text);
        } else if (lexemes[i].isWord("LANGUAGE")) {
            const QString term = lexemes.value(++i).text.toString();
            bool isNumber = false;
            const int id =
                term.toInt(&isNumber, term.startsWith("0x", Qt::CaseInsensitive) ? 16 : 10);
            column.language = isNumber ? QString::number(id) : term;
        } else if (lexemes[i].isWord("STATISTICAL_SEMANTICS")) {
            column.semantics = true;
        }
    }
    return column;
}

QString FullTextColumn::toSql() const
{
    QString sql = quoted(name);
    if (!typeColumn.isEmpty())
        sql += " TYPE COLUMN " + quoted(typeColumn);
    if (!language.isEmpty())
        sql += " LANGUAGE " + language;
    return semantics ? sql + " STATISTICAL_SEMANTICS" : sql;
}

} // namespace Quench::SqlServer
