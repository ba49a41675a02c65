#include "engine/dialects/mysql/table_parser.h"

#include "engine/dialects/mysql/defaults.h"
#include "engine/dialects/mysql/rules.h"
#include "engine/dialects/mysql/sql_text.h"
#include "engine/platform/batch_builder.h"

namespace Quench::MySql {
namespace {

// One line of the statement: a column, a key, a constraint or the table's options. The server
// escapes line breaks in strings.
class DefinitionReader
{
public:
    explicit DefinitionReader(QStringView line)
        : m_text(withoutVersionMarks(line))
        , m_words(wordsOf(m_text))
    {
        if (!m_words.isEmpty() && m_words.last().isSymbol(','))
            m_words.removeLast();
    }

    bool atEnd() const { return m_at >= m_words.size(); }
    bool isAt(std::string_view words) const { return matchesWords(m_words, m_at, words); }
    bool isAtName() const { return m_words.value(m_at).kind == LexemeKind::QuotedName; }

    bool take(std::string_view words)
    {
        if (!isAt(words))
            return false;
        m_at += std::ranges::count(words, ' ') + 1;
        return true;
    }

    QString name() { return rules().unquoteName(m_words.value(m_at++).text); }
    QString string() { return stringValue(m_words.value(m_at++)); }

    // A word with the brackets that follow it, or brackets alone.
    QString term()
    {
        const qsizetype first = m_at;
        if (!isAt("("))
            ++m_at;
        if (isAt("("))
            skipBrackets();
        return textFrom(first);
    }

    // Up to the next attribute of a column.
    QString phrase()
    {
        const qsizetype first = m_at;
        term();
        while (!atEnd() && !isAtAttribute())
            term();
        return textFrom(first);
    }

    QStringList names()
    {
        QStringList all;
        for (take("("); !atEnd() && !take(")"); take(","))
            all << name();
        return all;
    }

private:
    // "/*!80000 INVISIBLE */" as "INVISIBLE".
    static QString withoutVersionMarks(QStringView line)
    {
        if (!line.contains(u"/*"))
            return line.toString();
        QString text;
        for (const Lexeme &lexeme : rules().lex(line)) {
            const qsizetype space = lexeme.text.indexOf(' ');
            if (lexeme.kind != LexemeKind::Comment)
                text += lexeme.text;
            else if (lexeme.terminated && space > 0 && lexeme.text.first(space).contains('!'))
                text += lexeme.text.sliced(space).chopped(2);
        }
        return text;
    }

    bool isAtAttribute() const
    {
        return isAt("NOT|NULL|DEFAULT|CHARACTER|COLLATE|GENERATED|AUTO_INCREMENT|ON|COMMENT|CHECK|"
                    "INVISIBLE|SRID|COMPRESSED|WITH|WITHOUT|STORAGE|COLUMN_FORMAT");
    }

    void skipBrackets()
    {
        for (int depth = 0; !atEnd();) {
            const Lexeme &word = m_words[m_at++];
            depth += word.isSymbol('(') ? 1 : 0;
            if (word.isSymbol(')') && --depth == 0)
                return;
        }
    }

    QString textFrom(qsizetype first) const
    {
        const qsizetype last = std::min(m_at, m_words.size()) - 1;
        if (last < first)
            return {};
        return m_text.mid(m_words[first].offset, m_words[last].end() - m_words[first].offset);
    }

    const QString m_text;
    QList<Lexeme> m_words;
    qsizetype m_at = 0;
};

void readColumnAttribute(DefinitionReader &reader, Column &column)
{
    if (reader.take("NOT NULL")) {
        column.nullable = false;
    } else if (reader.take("DEFAULT")) {
        column.defaultSql = reader.phrase();
    } else if (reader.take("CHARACTER SET")) {
        column.characterSet = canonicalCollation(reader.name());
    } else if (reader.take("COLLATE")) {
        column.collation = canonicalCollation(reader.name());
    } else if (reader.take("AUTO_INCREMENT")) {
        column.identity.emplace();
    } else if (reader.take("ON UPDATE")) {
        column.onUpdateSql = reader.phrase();
    } else if (reader.take("COMMENT")) {
        column.comment = reader.string();
    } else if (reader.take("CHECK")) {
        column.checkSql = plainExpression(reader.term());
    } else if (reader.isAt("GENERATED ALWAYS AS (") && reader.take("GENERATED ALWAYS AS")) {
        column.generatedSql = plainExpression(reader.term());
        column.generatedStored = reader.take("STORED");
        reader.take("VIRTUAL");
    } else if (!reader.take("NULL")) {
        column.unspokenSql += ' ' + reader.phrase();
    }
}

Column readColumn(DefinitionReader &reader)
{
    Column column{.name = reader.name(), .nullable = true};
    SqlType type = parseType(reader.phrase());
    while (!reader.atEnd())
        readColumnAttribute(reader, column);
    // That is how MariaDB keeps JSON.
    if (type.base == u"longtext" && column.checkSql == "json_valid(" + quoted(column.name) + ')') {
        type = parseType("json");
        column.checkSql = column.collation = column.characterSet = QString();
    }
    column.type = type.text();
    column.defaultSql = canonicalDefault(column.defaultSql, type);
    column.onUpdateSql = canonicalDefault(column.onUpdateSql, type);
    return column;
}

IndexKey readIndexKey(DefinitionReader &reader)
{
    IndexKey key;
    if (reader.isAt("(")) {
        key.expression = plainExpression(reader.term());
    } else {
        key.column = reader.name();
        if (reader.isAt("("))
            key.prefixLength = reader.names().value(0).toInt();
    }
    key.descending = reader.take("DESC");
    return key;
}

Index readIndex(DefinitionReader &reader)
{
    Index index;
    if (reader.take("PRIMARY"))
        index.kind = IndexKind::PrimaryKey;
    else if (reader.take("UNIQUE"))
        index.kind = IndexKind::Unique;
    else if (!reader.isAt("KEY"))
        index.method = reader.name().toLower();
    reader.take("KEY");
    index.name = index.kind == IndexKind::PrimaryKey ? "PRIMARY" : reader.name();
    for (reader.take("("); !reader.atEnd() && !reader.take(")"); reader.take(","))
        index.keys << readIndexKey(reader);
    while (!reader.atEnd()) {
        if (reader.take("COMMENT"))
            index.comment = reader.string();
        else if (reader.take("WITH PARSER"))
            index.parser = reader.name();
        else if (reader.take("INVISIBLE|IGNORED"))
            index.visible = false;
        else if (reader.take("USING HASH"))
            index.method = "hash";
        else
            reader.term();
    }
    return index;
}

// RESTRICT is the same as NO ACTION here.
KeyAction readKeyAction(DefinitionReader &reader)
{
    if (reader.take("CASCADE"))
        return KeyAction::Cascade;
    if (reader.take("SET NULL"))
        return KeyAction::SetNull;
    return reader.take("SET DEFAULT") ? KeyAction::SetDefault : KeyAction::NoAction;
}

ForeignKey readForeignKey(DefinitionReader &reader, const QString &name)
{
    ForeignKey key{.name = name, .columns = reader.names()};
    reader.take("REFERENCES");
    key.relatedTable.name = reader.name();
    if (reader.take("."))
        key.relatedTable.schema = std::exchange(key.relatedTable.name, reader.name());
    key.relatedColumns = reader.names();
    while (!reader.atEnd()) {
        if (reader.take("ON DELETE"))
            key.onDelete = readKeyAction(reader);
        else if (reader.take("ON UPDATE"))
            key.onUpdate = readKeyAction(reader);
        else
            reader.term();
    }
    return key;
}

void readConstraint(DefinitionReader &reader, Table &table)
{
    const QString name = reader.name();
    if (reader.take("FOREIGN KEY"))
        table.foreignKeys << readForeignKey(reader, name);
    else if (reader.take("CHECK"))
        table.checks << CheckConstraint{name, plainExpression(reader.term()),
                                        !reader.take("NOT ENFORCED")};
}

void readOptions(DefinitionReader &reader, Table &table)
{
    while (!reader.atEnd()) {
        if (reader.take("ENGINE ="))
            table.engine = reader.name().toLower();
        else if (reader.take("AUTO_INCREMENT ="))
            table.autoIncrementValue = reader.name().toULongLong();
        else if (reader.take("CHARSET ="))
            table.characterSet = canonicalCollation(reader.name());
        else if (reader.take("COLLATE ="))
            table.collation = canonicalCollation(reader.name());
        else if (reader.take("ROW_FORMAT ="))
            table.rowFormat = reader.name().toLower();
        else if (reader.take("COMMENT ="))
            table.comment = reader.string();
        else
            reader.term();
    }
}

// A name may hold a line break, and then the line goes on.
QList<QStringView> definitionLines(const QString &sql)
{
    QList<QStringView> lines;
    qsizetype start = 0;
    QChar quote;
    for (qsizetype i = 0; i < sql.size(); ++i) {
        const QChar character = sql[i];
        if (quote == '\'' && character == '\\')
            ++i;
        else if (character == quote)
            quote = {};
        else if (quote.isNull() && (character == '`' || character == '\''))
            quote = character;
        else if (quote.isNull() && character == '\n')
            lines << QStringView(sql).first(i).sliced(std::exchange(start, i + 1));
    }
    return lines << QStringView(sql).sliced(start);
}

// Every column that has a collation gets to name it.
void completeTable(Table &table, const DefaultCollations &defaults)
{
    if (table.collation.isEmpty())
        table.collation = defaults.value(table.characterSet);
    for (Column &column : table.columns) {
        if (column.collation.isEmpty() && parseType(column.type).hasCollation())
            column.collation = defaults.value(column.characterSet, table.collation);
        // MariaDB names the check in a column's definition after the column.
        if (!column.checkSql.isEmpty())
            table.checks << CheckConstraint{column.name, column.checkSql};
    }
}

} // namespace

Table parseCreateTable(const QString &name, const QString &sql, const DefaultCollations &defaults)
{
    Table table{.name = {QString(), name}};
    bool inBody = true;
    for (const QStringView line : definitionLines(sql).mid(1)) {
        if (!inBody) {
            if (line.contains(u"PARTITION BY"))
                table.partitioning.emplace();
            continue;
        }
        DefinitionReader reader(line);
        inBody = !reader.take(")");
        if (!inBody)
            readOptions(reader, table);
        else if (reader.isAtName())
            table.columns << readColumn(reader);
        else if (reader.take("CONSTRAINT"))
            readConstraint(reader, table);
        else if (reader.isAt("KEY") || reader.isAt("* KEY"))
            table.indexes << readIndex(reader);
    }
    completeTable(table, defaults);
    return table;
}

ForeignKey parseForeignKey(const QString &sql)
{
    DefinitionReader reader(sql);
    reader.take("CONSTRAINT");
    Table holder;
    readConstraint(reader, holder);
    return holder.foreignKeys.value(0);
}

} // namespace Quench::MySql
