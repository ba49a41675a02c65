#include "tests/server/convergence/random_schema.h"

#include "tests/server/convergence/dice.h"
#include "tests/server/convergence/random_types.h"

namespace Quench::Testing {
namespace {

constexpr int tableSlots = 3;
constexpr int columnSlots = 7;

QString inQuotes(const QString &name)
{
    return RandomColumn{.name = name}.sqlName();
}

QString over(const RandomColumn &column, QString expression)
{
    return expression.replace('@', column.sqlName());
}

QString predicateOn(const RandomColumn &column, const Dice &dice)
{
    return over(column, dice.pick(randomFamily(column.family).predicates));
}

// One thing in both notations.
struct Twofold
{
    QString outline;
    QString sql;

    void add(const QString &property, const QString &clause)
    {
        outline += "; " + property;
        sql += clause;
    }
};

class SchemaMaker
{
public:
    SchemaMaker(quint32 seed, const RandomSchema *before)
        : m_dice(seed, before ? 2 : 1)
        , m_schema('s' + QString::number(seed))
        , m_before(before)
    {
    }

    RandomSchema make();

private:
    void addTable(int slot, const Dice &dice);
    QString addColumn(int slot, const Dice &dice);
    void chooseType(RandomColumn &column, const RandomColumn *old, const Dice &dice) const;
    bool addValueSource(RandomColumn &column, Twofold &text, const Dice &dice);
    void addStorage(const RandomColumn &column, Twofold &text, const Dice &dice);
    void addComment(const QString &subject, Twofold &text, const Dice &dice);
    void addRowKey(const Dice &dice);
    void addIndex(const QString &name, const Dice &dice);
    void addCheck(const QString &name, const Dice &dice);
    void addForeignKey(const QString &name, const Dice &dice);
    void addStatistics(const Dice &dice);
    void addPolicy(const Dice &dice);
    void addStoredView(const Dice &dice);
    void write(const Twofold &text);

    RandomTable &table() { return m_made.tables.last(); }
    const RandomColumn &anyColumn(const Dice &dice);
    QString partName(const QString &stem, const Dice &dice);
    QString addConstraint(const QString &name);

    const Dice m_dice;
    const QString m_schema;
    const RandomSchema *m_before;
    const RandomTable *m_oldTable = nullptr;
    RandomSchema m_made;
    QStringList m_laterSql; // Completes the next statement.
};

RandomSchema SchemaMaker::make()
{
    m_made.sql << "CREATE SCHEMA " + m_schema;
    for (int slot = 0; slot < tableSlots; ++slot) {
        if (slot == 0 || (m_dice / slot / "exists").chance(65))
            addTable(slot, m_dice / slot);
    }
    return m_made;
}

void SchemaMaker::write(const Twofold &text)
{
    if (!text.outline.isEmpty())
        m_made.outline << text.outline;
    m_made.sql << text.sql << std::exchange(m_laterSql, {});
}

const RandomColumn &SchemaMaker::anyColumn(const Dice &dice)
{
    const RandomColumn *column = table().column(dice.roll(columnSlots));
    return column ? *column : table().columns.first();
}

QString SchemaMaker::partName(const QString &stem, const Dice &dice)
{
    return stem + QString::number(table().slot) + (dice / "name").pick({"", "", "", "_b"});
}

QString SchemaMaker::addConstraint(const QString &name)
{
    return "ALTER TABLE " + table().sqlName + " ADD CONSTRAINT " + name + ' ';
}

void SchemaMaker::addTable(int slot, const Dice &dice)
{
    m_oldTable = m_before ? m_before->table(slot) : nullptr;
    const QString name = (dice / "name").pick({"t", "t", "t", "Order "}) + QString::number(slot);
    const bool hasRows = m_before ? m_oldTable && m_oldTable->hasRows : dice.fixed(8) > 0;
    m_made.tables << RandomTable{slot, name, m_schema + '.' + inQuotes(name), hasRows};
    const qsizetype heading = m_made.outline.size();
    QStringList columns;
    for (int column = 0; column < columnSlots; ++column) {
        if (column == 0 || (dice / column / "exists").chance(70))
            columns << addColumn(column, dice / column);
    }
    Twofold text{"table " + inQuotes(name) + ' ' + m_schema + "; Policies=[]",
                 "CREATE TABLE " + table().sqlName + " (" + columns.join(", ") + ')'};
    if (m_oldTable && m_oldTable->name != name)
        text.add("OldName=" + inQuotes(m_oldTable->name), {});
    if ((dice / "fill").chance(15))
        text.add("FillFactor=70", " WITH (fillfactor = 70)");
    addComment("TABLE " + table().sqlName, text, dice);
    m_made.outline.insert(heading, std::exchange(text.outline, {}));
    write(text);

    addRowKey(dice / "key");
    for (const char *stem : {"ix", "iy"})
        addIndex(partName(stem, dice / stem), dice / stem);
    for (const char *stem : {"cx", "cy"})
        addCheck(partName(stem, dice / stem), dice / stem);
    addForeignKey(partName("fk", dice / "fk"), dice / "fk");
    addStatistics(dice / "statistics");
    addPolicy(dice / "policy");
    addStoredView(dice / "view");
}

void SchemaMaker::addComment(const QString &subject, Twofold &text, const Dice &dice)
{
    const QString comment = (dice / "comment").pick({"", "", "", "", "plain", "it's 100%1"});
    text.add("Description=" + comment, {});
    if (!comment.isEmpty())
        m_laterSql << "COMMENT ON " + subject + " IS $$" + comment + "$$";
}

// Whole numbers can live in a column of any of the first three families.
void SchemaMaker::chooseType(RandomColumn &column, const RandomColumn *old, const Dice &dice) const
{
    column.family = column.slot <= 1 ? Integers : (dice / "family").fixed(Families + 3) % Families;
    const bool mayConvert = column.slot > 1 && column.family <= Texts;
    if (mayConvert && (dice / "converts").fixed(3) == 0 && (!old || old->generatedSql.isEmpty()))
        column.family = (dice / "kin").roll(3);
    else if (old)
        column.family = old->family;
    const QList<QStringList> &types = randomFamily(column.family).types;
    column.type = types[(dice / "type").roll(types.size())].first();
}

QString SchemaMaker::addColumn(int slot, const Dice &dice)
{
    const RandomColumn *old = m_oldTable ? m_oldTable->column(slot) : nullptr;
    RandomColumn column{slot, (dice / "name").pick({"c", "c", "c", "Größe \"", "user"})
                                  + QString::number(slot)};
    chooseType(column, old, dice);
    const QList<QStringList> &types = randomFamily(column.family).types;
    const QStringList spellings =
        *std::ranges::find(types, column.type, [](const auto &type) { return type.first(); });
    Twofold text;
    if (old && old->name != column.name)
        text.add("OldName=" + old->sqlName(), {});
    addStorage(column, text, dice);
    const bool fillsItself = addValueSource(column, text, dice);
    const bool hasNulls = slot >= firstSparseSlot || (table().hasRows && !old && !fillsItself);
    column.nullable =
        slot > 0 && column.numbering.isEmpty() && (hasNulls || (dice / "null").chance(40));
    column.holdsRowNumber = slot <= 1 && (!m_before || old);
    text.add(column.nullable ? "Nullable" : "Nullable=false", column.nullable ? "" : " NOT NULL");
    addComment("COLUMN " + table().sqlName + '.' + column.sqlName(), text, dice);

    QString type = column.type;
    QString spelling = spellings[(dice / "spelling").ofSide(spellings.size())];
    if (column.numbering == "serial")
        spelling = type = type == "integer" ? "serial" : type.chopped(3) + "serial";
    m_made.outline << "column " + column.sqlName() + ' ' + spelling + text.outline;
    table().columns << column;
    return column.sqlName() + ' ' + type + text.sql;
}

void SchemaMaker::addStorage(const RandomColumn &column, Twofold &text, const Dice &dice)
{
    if (column.family != Texts)
        return;
    if ((dice / "compression").chance(15))
        text.add("Compression=pglz", " COMPRESSION pglz");
    if (const QString name = (dice / "collation").pick({"", "", "C", "POSIX"}); !name.isEmpty())
        text.add("Collation=" + name, " COLLATE " + inQuotes(name));
    if ((dice / "storage").chance(20)) {
        text.add("Storage=EXTERNAL", {});
        m_laterSql << "ALTER TABLE " + table().sqlName + " ALTER " + column.sqlName()
                          + " SET STORAGE EXTERNAL";
    }
}

// Says whether a new column would fill itself.
bool SchemaMaker::addValueSource(RandomColumn &column, Twofold &text, const Dice &dice)
{
    const RandomFamily &family = randomFamily(column.family);
    const bool isSparse = column.slot >= firstSparseSlot;
    if (isSparse && !family.expressions.isEmpty() && (dice / "generated").chance(50)) {
        const auto isSource = [&](const RandomColumn &other) {
            return other.generatedSql.isEmpty()
                   && (other.family == column.family
                       || (other.family == Integers && column.family == Numbers));
        };
        const auto source =
            std::find_if(table().columns.rbegin(), table().columns.rend(), isSource);
        if (source != table().columns.rend()) {
            column.generatedSql = over(*source, (dice / "expression").pick(family.expressions));
            text.add("GenerationExpression=" + column.generatedSql,
                     " GENERATED ALWAYS AS (" + column.generatedSql + ") STORED");
            return true;
        }
    }
    if (column.family == Integers && !isSparse && (dice / "numbered").chance(45)) {
        column.numbering = (dice / "numbering")
                               .pick({"serial", "serial", "GENERATED ALWAYS AS IDENTITY",
                                      "GENERATED BY DEFAULT AS IDENTITY",
                                      "GENERATED BY DEFAULT AS IDENTITY (INCREMENT BY 5 CACHE 2)"});
        if (column.numbering != "serial")
            text.add("Generated=" + column.numbering, ' ' + column.numbering);
        return true;
    }
    if (!(dice / "has default").chance(45))
        return false;
    const QString value = (dice / "default").pick(family.defaults);
    text.add("Default=" + value, " DEFAULT (" + value + ')');
    return true;
}

// Foreign keys lean on this one.
void SchemaMaker::addRowKey(const Dice &dice)
{
    const QString name = partName("pk", dice);
    const QString column = table().columns.first().sqlName();
    const QString outline = "index " + name + ' ' + column;
    const int kind = dice.roll(4);
    if (kind == 0)
        write({outline + "; Unique",
               "CREATE UNIQUE INDEX " + name + " ON " + table().sqlName + " (" + column + ')'});
    else if (kind == 1)
        write({outline + "; UniqueConstraint", addConstraint(name) + "UNIQUE (" + column + ')'});
    else
        write({outline + "; PrimaryKey", addConstraint(name) + "PRIMARY KEY (" + column + ')'});
}

void SchemaMaker::addIndex(const QString &name, const Dice &dice)
{
    if (!(dice / "exists").chance(55))
        return;
    const RandomColumn &column = anyColumn(dice / "column");
    const RandomFamily &family = randomFamily(column.family);
    const QString style = (dice / "style").pick({"plain", "plain", "unique", "method"});
    QString keys = column.sqlName();
    if (!family.expressions.isEmpty() && (dice / "computed").chance(30))
        keys = '(' + over(column, (dice / "expression").pick(family.expressions)) + ')';
    else if (column.family == Texts && style != "method")
        keys += (dice / "class").pick({"", " COLLATE \"C\"", " COLLATE \"POSIX\""});
    if (style != "method")
        keys += (dice / "order").pick({"", " ASC", " DESC", " desc nulls last", " NULLS FIRST"});
    if (style == "unique")
        keys += ',' + table().columns.first().sqlName();

    const QString method = style == "method" ? family.indexMethod : "btree";
    Twofold text{"index " + name + ' ' + keys + "; AccessMethod=" + method,
                 QString("CREATE %1 INDEX %2 ON %3 USING %4 (%5)")
                     .arg(style == "unique" ? "UNIQUE" : "", name, table().sqlName, method, keys)};
    if (style == "unique")
        text.add("Unique", {});
    if (const QString other = anyColumn(dice / "included").sqlName();
        style != "method" && (dice / "includes").chance(25))
        text.add("IncludeColumns=" + other, " INCLUDE (" + other + ')');
    if (style != "method" && (dice / "fill").chance(20))
        text.add("FillFactor=60", " WITH (fillfactor = 60)");
    if ((dice / "filtered").chance(30)) {
        const QString filter = over(anyColumn(dice / "filter"), "@ IS NOT NULL AND ")
                               + predicateOn(table().columns.first(), dice / "predicate");
        text.add("FilterExpression=" + filter, " WHERE " + filter);
    }
    addComment("INDEX " + m_schema + '.' + name, text, dice);
    write(text);
}

void SchemaMaker::addCheck(const QString &name, const Dice &dice)
{
    if (!(dice / "exists").chance(50))
        return;
    const QString predicate = predicateOn(anyColumn(dice / "column"), dice / "predicate");
    Twofold text{"check " + name + ' ' + predicate,
                 addConstraint(name) + "CHECK (" + predicate + ')'};
    addComment("CONSTRAINT " + name + " ON " + table().sqlName, text, dice);
    write(text);
}

void SchemaMaker::addForeignKey(const QString &name, const Dice &dice)
{
    const RandomColumn *column = table().column((dice / "column").roll(2));
    const RandomTable *parent = m_made.table((dice / "parent").roll(table().slot + 1));
    if (!column || !parent || (table().hasRows && !(column->holdsRowNumber && parent->hasRows)))
        return;
    const QString related = parent->columns.first().sqlName();
    Twofold text{QString("key %1 %2; RelatedTableSchema=%3; RelatedTable=%4; RelatedColumns=%5")
                     .arg(name, column->sqlName(), m_schema, inQuotes(parent->name), related),
                 addConstraint(name)
                     + QString("FOREIGN KEY (%1) REFERENCES %2 (%3)")
                           .arg(column->sqlName(), parent->sqlName, related)};
    const QString action = (dice / "action").pick({"NO ACTION", "RESTRICT", "CASCADE"});
    text.add("DeleteAction=" + action, " ON DELETE " + action);
    if ((dice / "deferrable").chance(20))
        text.add("Deferrable", " DEFERRABLE");
    write(text);
}

void SchemaMaker::addStatistics(const Dice &dice)
{
    const RandomColumn &column = anyColumn(dice / "column");
    if (column.slot == 0 || !(dice / "exists").chance(30))
        return;
    const QString name = partName("st", dice);
    const QString keys = column.sqlName() + ", " + table().columns.first().sqlName();
    write({"statistics " + name + ' ' + keys, QString("CREATE STATISTICS %1.%2 ON %3 FROM %4")
                                                  .arg(m_schema, name, keys, table().sqlName)});
}

void SchemaMaker::addPolicy(const Dice &dice)
{
    if (!(dice / "exists").chance(25))
        return;
    const QString predicate = predicateOn(anyColumn(dice / "column"), dice / "predicate");
    write({"policy p " + predicate,
           "CREATE POLICY p ON " + table().sqlName + " USING (" + predicate + ')'});
}

void SchemaMaker::addStoredView(const Dice &dice)
{
    if (!(dice / "exists").chance(25))
        return;
    const QString name = "m" + QString::number(table().slot);
    const QString query = QString("SELECT %1 AS shown FROM %2 WHERE %3")
                              .arg(anyColumn(dice / "column").sqlName(), table().sqlName,
                                   predicateOn(anyColumn(dice / "filter"), dice / "predicate"));
    write({"view " + name + ' ' + query + "; Schema=" + m_schema,
           "CREATE MATERIALIZED VIEW " + m_schema + '.' + name + " AS " + query});
    if ((dice / "indexed").chance(50))
        write({"index " + name + "_ix shown",
               "CREATE INDEX " + name + "_ix ON " + m_schema + '.' + name + " (shown)"});
}

template<typename Item>
const Item *inSlot(const QList<Item> &items, int slot)
{
    const auto found = std::ranges::find(items, slot, &Item::slot);
    return found == items.end() ? nullptr : &*found;
}

} // namespace

const RandomColumn *RandomTable::column(int wanted) const
{
    return inSlot(columns, wanted);
}

const RandomTable *RandomSchema::table(int wanted) const
{
    return inSlot(tables, wanted);
}

RandomPair randomPair(quint32 seed)
{
    const RandomSchema before = SchemaMaker(seed, nullptr).make();
    return {before, SchemaMaker(seed, &before).make()};
}

QString fillSql(const RandomTable &table)
{
    QStringList names;
    QStringList values;
    for (const RandomColumn &column : table.columns) {
        if (!column.generatedSql.isEmpty() || !column.numbering.isEmpty())
            continue;
        const QString value = randomFamily(column.family).value;
        names << column.sqlName();
        values << (column.slot >= firstSparseSlot ? "CASE WHEN n <> 2 THEN " + value + " END"
                                                  : value);
    }
    for (const RandomColumn &column : table.columns) {
        if (column.numbering.isEmpty())
            continue;
        names << column.sqlName();
        values << QString("setval(pg_get_serial_sequence('%1', '%2'), n)")
                      .arg(table.sqlName, column.name);
    }
    return QString("INSERT INTO %1 (%2) OVERRIDING SYSTEM VALUE SELECT %3 "
                   "FROM generate_series(1, 3) AS n")
        .arg(table.sqlName, names.join(", "), values.join(", "));
}

} // namespace Quench::Testing
