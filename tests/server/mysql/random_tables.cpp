#include "tests/server/mysql/random_tables.h"

#include "tests/server/convergence/dice.h"

namespace Quench::Testing {
namespace {

// Slot 0 is a table's key and slot 1 may refer to one. From slot 4 on columns hold NULLs.
constexpr int linkSlot = 1;
constexpr int sparseSlot = 4;
constexpr int slotCount = 7;

// In an expression, @ stands for a column.
struct Kin
{
    QList<QStringList> types; // Each in several spellings.
    QString value;            // Distinct for each row number @.
    QStringList defaults;
    QStringList predicates; // True of every value and default.
    QStringList expressions;
};

enum KinId { Whole, Fractional, Words, Instants, Choices, Json, KinCount };

const Kin &kin(int id)
{
    static const QStringList predicates{"@ >= 0", "@ BETWEEN 0 AND 5000", "@ NOT IN (-1, -2)",
                                        "(@ != -5) or @ is null"};
    static const QStringList expressions{"@ * 2", "coalesce(@, 0)+1", "ABS(@)",
                                         "CASE WHEN @ > 1 THEN @ ELSE 0 END"};
    static const QList<Kin> all{
        {{{"smallint", "INT2", "smallint(6)"},
          {"int", "INTEGER", "int(11)"},
          {"bigint", "BIGINT(20) SIGNED"},
          {"int unsigned", "INT(10) UNSIGNED"}},
         "@",
         {"7", "(3 + 6)", "'8'", "0", "TRUE"},
         predicates,
         expressions},
        {{{"decimal(10,2)", "NUMERIC(10, 2)"},
          {"decimal(12,4)", "dec ( 12 , 4 )"},
          {"float", "FLOAT(10)"},
          {"double", "DOUBLE PRECISION", "real"}},
         "@",
         {"7", "1.50", "'2.5'", "0"},
         predicates,
         expressions},
        {{{"varchar(40)", "VARCHAR (40)"},
          {"varchar(50)", "character varying(50)"},
          {"varchar(100)"},
          {"char(30)", "CHARACTER(30)"}},
         "'@'",
         {"'it''s'", "''", "5", "'0.00'", "'a\\\\b'", "(upper('q'))"},
         {"char_length(@) < 90", "@ <> 'x'", "@ NOT LIKE 'z%'", "@ not in ('y', 'z')"},
         {"lower(@)", "concat(@, '!')", "COALESCE(@, 'none')", "substring(@ from 1 for 3)"}},
        {{{"date", "DATE"}, {"datetime", "DATETIME(0)"}, {"datetime(3)"}},
         "'2020-01-0@'",
         {"'2021-02-03'", "'2022-1-1'"},
         {"@ > '2000-01-01'", "YEAR(@) BETWEEN 1999 AND 2100"},
         {}},
        {{{"enum('a','b','c')", "ENUM('a', 'b', 'c')"},
          {"enum('a','b','c','It''s')"},
          {"enum('c','b','a')"},
          {"set('a','b','c')"}},
         "ELT(@, 'a', 'b', 'c')",
         {"'a'", "'c'"},
         {"@ <> 'q'"},
         {}},
        {{{"json", "JSON"}}, "JSON_OBJECT('k', @)", {"('{}')", "(JSON_ARRAY())"}, {}, {}},
    };
    return all[id];
}

QString on(const MadeColumn &column, QString expression)
{
    return expression.replace('@', column.name);
}

// One thing in both notations.
struct Notations
{
    QString outline;
    QString sql;

    void add(const QString &property, const QString &clause)
    {
        outline += "; " + property;
        sql += clause;
    }

    // A package cannot remove one, so a part has a comment on both sides or on neither.
    void addComment(const Dice &dice)
    {
        if ((dice / "commented").fixed(3) > 0)
            return;
        const QString comment = (dice / "comment").pick({"plain", "it's 100%1"});
        add("Description=" + comment, " COMMENT '" + QString(comment).replace('\'', "''") + '\'');
    }
};

class TableMaker
{
public:
    TableMaker(const Dice &dice, int slot, MadeSchema &schema, const MadeSchema *before,
               bool mariaDb)
        : m_schemaDice(dice)
        , m_dice(dice / slot)
        , m_slot(slot)
        , m_schema(schema)
        , m_isSecond(before != nullptr)
        , m_old(before ? before->tables.value(slot) : MadeTable())
        , m_mariaDb(mariaDb)
    {
    }

    void make();

private:
    void write(const Notations &text);
    void addColumn(int slot, const Dice &dice);
    int chooseKin(int slot, const Dice &dice) const;
    bool addValueSource(int slot, MadeColumn &column, Notations &text, const Dice &dice) const;
    void addRowKey(const Dice &dice);
    void addIndex(const QString &stem, const Dice &dice);
    void addCheck(const QString &stem, const Dice &dice);
    void addForeignKey(const Dice &dice);
    void addRows();
    QString partName(const QString &stem, const Dice &dice) const;

    const Dice m_schemaDice;
    const Dice m_dice;
    const int m_slot;
    MadeSchema &m_schema;
    const bool m_isSecond;
    const MadeTable m_old;
    const bool m_mariaDb;
    MadeTable m_table;
    QStringList m_definitions;
};

void TableMaker::make()
{
    m_table.name =
        '`' + (m_dice / "name").pick({"t", "t", "t", "Order "}) + QString::number(m_slot) + '`';
    m_table.hasRows = m_isSecond ? m_old.hasRows : m_dice.fixed(8) > 0;
    const QString collation =
        (m_dice / "collation").pick({"utf8mb4_general_ci", "utf8mb4_general_ci", "utf8mb4_bin"});
    const QString format = (m_dice / "format").pick({"DYNAMIC", "DYNAMIC", "COMPRESSED"});
    Notations options{"table " + m_table.name};
    options.add("Collation=" + collation, " COLLATE " + collation);
    options.add("RowFormat=" + format, " ROW_FORMAT=" + format);
    options.addComment(m_dice);
    if (!m_old.name.isEmpty() && m_old.name != m_table.name)
        options.add("OldName=" + m_old.name, {});
    m_schema.outline << options.outline;

    for (int slot = 0; slot < slotCount; ++slot) {
        if (slot == 0 || (m_dice / slot / "exists").chance(70))
            addColumn(slot, m_dice / slot);
    }
    m_schema.tables.insert(m_slot, m_table);
    addRowKey(m_dice / "key");
    for (const char *stem : {"ix", "iy"})
        addIndex(stem, m_dice / stem);
    for (const char *stem : {"cx", "cy"})
        addCheck(stem, m_dice / stem);
    addForeignKey(m_dice / "fk");
    m_schema.sql << "CREATE TABLE " + m_table.name + " (" + m_definitions.join(", ") + ')'
                        + options.sql;
    addRows();
}

void TableMaker::write(const Notations &text)
{
    m_schema.outline << text.outline;
    m_definitions << text.sql;
}

QString TableMaker::partName(const QString &stem, const Dice &dice) const
{
    return stem + QString::number(m_slot) + (dice / "name").pick({"", "", "", "_b"});
}

// Whole numbers can live in a column of their own kin, and of one other.
int TableMaker::chooseKin(int slot, const Dice &dice) const
{
    const int usual = slot <= linkSlot ? Whole : (dice / "kin").fixed(KinCount + 3) % KinCount;
    const bool mayConvert = slot > linkSlot && usual <= Words && (dice / "converts").fixed(3) == 0;
    if (m_old.columns.value(slot).generated)
        return m_old.columns[slot].family;
    return mayConvert && (dice / "whole").chance(50) ? Whole : usual;
}

void TableMaker::addColumn(int slot, const Dice &dice)
{
    const QString name = (dice / "name").pick({"c", "c", "c", "Größe ``", "user"});
    MadeColumn column{'`' + name + QString::number(slot) + '`', chooseKin(slot, dice)};
    const MadeColumn old = m_old.columns.value(slot);
    // Both ends of a foreign key must have one type.
    const QList<QStringList> &types = kin(column.family).types;
    const QStringList &spellings =
        types[((slot <= linkSlot ? m_schemaDice : dice) / "type").roll(types.size())];
    column.padded = spellings.first().startsWith("char");
    Notations text{"column " + column.name + ' '
                       + spellings[(dice / "spelling").ofSide(spellings.size())],
                   column.name + ' ' + spellings.first()};
    if (!old.name.isEmpty() && old.name != column.name)
        text.add("OldName=" + old.name, {});
    if (const QString collation =
            (dice / "collation").pick({"", "", "latin1_bin", "utf8mb4_unicode_ci"});
        column.family == Words && !collation.isEmpty())
        text.add("Collation=" + collation, " COLLATE " + collation);
    const bool fillsItself = addValueSource(slot, column, text, dice);
    if (!old.stored && !column.generated)
        return; // A virtual column has no values for an ordinary one.
    const bool hasNulls =
        slot >= sparseSlot || (m_table.hasRows && m_isSecond && old.name.isEmpty() && !fillsItself);
    if (slot > 0 && (hasNulls || (dice / "null").chance(40)))
        text.add("Nullable", {});
    else
        text.sql += " NOT NULL";
    text.addComment(dice);
    write(text);
    m_table.columns.insert(slot, column);
}

// Says whether a new column would fill itself.
bool TableMaker::addValueSource(int slot, MadeColumn &column, Notations &text,
                                const Dice &dice) const
{
    const Kin &own = kin(column.family);
    const MadeColumn source = m_table.columns.value(2 + (dice / "source").roll(3));
    if (slot >= sparseSlot && !own.expressions.isEmpty() && !source.name.isEmpty()
        && !source.generated && !source.padded && source.family == column.family
        && (dice / "generated").chance(80)) {
        const QString expression = on(source, (dice / "expression").pick(own.expressions));
        column.generated = true;
        column.stored = (dice / "stored").chance(60);
        text.add("GenerationExpression=" + expression, " AS (" + expression + ')');
        text.add(column.stored ? "Generated=STORED" : "Generated=VIRTUAL",
                 column.stored ? " STORED" : " VIRTUAL");
        return true;
    }
    if (slot == 0 && (dice / "numbered").chance(50))
        text.add("AutoIncrement", " AUTO_INCREMENT");
    if (slot <= linkSlot || !(dice / "has default").chance(45))
        return false;
    const QString value = (dice / "default").pick(own.defaults);
    text.add("Default=" + value, " DEFAULT " + value);
    return true;
}

void TableMaker::addRowKey(const Dice &dice)
{
    const QString name = partName("pk", dice);
    const QString column = m_table.columns[0].name;
    if (dice.roll(3) == 0)
        write(
            {"index " + name + ' ' + column + "; Unique", "UNIQUE " + name + " (" + column + ')'});
    else
        write({"index " + name + ' ' + column + "; PrimaryKey", "PRIMARY KEY (" + column + ')'});
}

void TableMaker::addIndex(const QString &stem, const Dice &dice)
{
    const MadeColumn column = m_table.columns.value(1 + (dice / "column").roll(slotCount - 1));
    if (column.name.isEmpty() || column.family == Json || !(dice / "exists").chance(70))
        return;
    const QString name = partName(stem, dice);
    const bool unique = (dice / "unique").chance(25);
    QString keys = column.name;
    if (column.family == Words && (dice / "prefix").chance(30))
        keys += "(5)";
    keys += (dice / "order").pick({"", " ASC", " DESC"});
    if (unique)
        keys += ',' + m_table.columns[0].name;
    Notations text{"index " + name + ' ' + keys,
                   (unique ? "UNIQUE INDEX " : "INDEX ") + name + " (" + keys + ')'};
    if (unique)
        text.add("Unique", {});
    text.addComment(dice);
    if (!unique && column.name != m_table.columns.value(linkSlot).name
        && (dice / "hidden").chance(20))
        text.add("Visible=false", m_mariaDb ? " IGNORED" : " INVISIBLE");
    write(text);
}

void TableMaker::addCheck(const QString &stem, const Dice &dice)
{
    const MadeColumn column = m_table.columns.value(2 + (dice / "column").roll(slotCount - 2));
    if (column.name.isEmpty() || column.family == Json || !(dice / "exists").chance(60))
        return;
    const QString name = partName(stem, dice);
    const QString predicate = on(column, (dice / "predicate").pick(kin(column.family).predicates));
    write({"check " + name + ' ' + predicate, "CONSTRAINT " + name + " CHECK (" + predicate + ')'});
}

void TableMaker::addForeignKey(const Dice &dice)
{
    const MadeColumn column = m_table.columns.value(linkSlot);
    const MadeTable parent = m_schema.tables.value((dice / "parent").roll(m_slot + 1));
    if (column.name.isEmpty() || parent.name.isEmpty() || (m_table.hasRows && !parent.hasRows)
        || !(dice / "exists").chance(80))
        return;
    const QString name = partName("fk", dice);
    const QString related = parent.columns[0].name;
    Notations text{QString("key %1 %2; RelatedTable=%3; RelatedColumns=%4")
                       .arg(name, column.name, parent.name, related),
                   QString("CONSTRAINT %1 FOREIGN KEY (%2) REFERENCES %3 (%4)")
                       .arg(name, column.name, parent.name, related)};
    const QString action = (dice / "action").pick({"NO ACTION", "RESTRICT", "CASCADE"});
    text.add("DeleteAction=" + action, " ON DELETE " + action);
    write(text);
}

void TableMaker::addRows()
{
    for (int row = 1; m_table.hasRows && row <= 3; ++row) {
        QStringList assignments;
        for (const auto &[slot, column] : std::as_const(m_table.columns).asKeyValueRange()) {
            const QString value =
                QString(kin(column.family).value).replace('@', QString::number(row));
            if (!column.generated)
                assignments << column.name + " = "
                                   + (slot >= sparseSlot && row == 2 ? "NULL" : value);
        }
        m_schema.fillSql << "INSERT INTO " + m_table.name + " SET " + assignments.join(", ");
    }
}

} // namespace

MadeSchema randomTables(quint32 seed, bool mariaDb, const MadeSchema *before)
{
    const Dice dice(seed, before ? 2 : 1);
    MadeSchema schema;
    for (int slot = 0; slot < 3; ++slot) {
        if (slot == 0 || (dice / slot / "exists").chance(65))
            TableMaker(dice, slot, schema, before, mariaDb).make();
    }
    return schema;
}

} // namespace Quench::Testing
