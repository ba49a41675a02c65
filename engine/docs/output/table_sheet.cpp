#include "engine/docs/output/sheets.h"

#include "engine/base/tr.h"
#include "engine/docs/table_facts.h"

namespace Quench {
namespace {

SheetSpan codeSpan(const QString &text)
{
    return {text, SpanStyle::Code};
}

void addAfterComma(Phrase &phrase, const Phrase &more)
{
    if (!phrase.isEmpty())
        phrase << SheetSpan{", "};
    phrase << more;
}

Phrase codeList(const QStringList &names)
{
    Phrase phrase;
    for (const QString &name : names)
        addAfterComma(phrase, {codeSpan(name)});
    return phrase;
}

Phrase labelled(const QString &label, const Phrase &value)
{
    return Phrase{{label + ':', SpanStyle::Strong}, {" "}} + value;
}

QString wordsForRole(ColumnRole role)
{
    switch (role) {
    case ColumnRole::Active:
        return Tr::tr("Soft-delete flag");
    case ColumnRole::CreatedAt:
        return Tr::tr("Creation timestamp");
    case ColumnRole::CreatedBy:
        return Tr::tr("Creator reference");
    case ColumnRole::UpdatedBy:
        return Tr::tr("Last modifier reference");
    case ColumnRole::ValidFrom:
        return Tr::tr("Period start");
    case ColumnRole::ValidTo:
        return Tr::tr("Period end");
    case ColumnRole::Domain:
        break;
    }
    return {};
}

QString wordsForKind(IndexKind kind)
{
    const QStringList words{Tr::tr("Index"), Tr::tr("Unique index"), Tr::tr("Unique"),
                            Tr::tr("Primary key"), Tr::tr("Exclusion")}; // In IndexKind's order.
    return words[int(kind)];
}

QStringList patternWords(const TablePatterns &patterns)
{
    const QStringList softDelete{Tr::tr("soft delete (cascade)"), Tr::tr("soft delete (restrict)"),
                                 Tr::tr("soft delete (no triggers)")}; // In SoftDeleteMode's order.
    QStringList words;
    if (patterns.softDelete)
        words << softDelete[int(patterns.settings.features.softDeleteMode)];
    if (patterns.temporal)
        words << Tr::tr("temporal");
    if (patterns.appendOnly)
        words << Tr::tr("append-only");
    if (!patterns.polymorphic.isEmpty())
        words << Tr::tr("polymorphic");
    return words;
}

Phrase defaultOf(const Column &column)
{
    if (column.isGenerated())
        return {{Tr::tr("Computed as") + ' '}, codeSpan(column.generatedSql)};
    if (column.identity)
        return {{Tr::tr("Numbered by the server")}};
    return {codeSpan(column.defaultSql)};
}

Phrase definitionOf(const Index &index)
{
    Phrase phrase;
    for (const IndexKey &key : index.keys) {
        const QString operation =
            key.excludeOperator.isEmpty() ? "" : " WITH " + key.excludeOperator;
        addAfterComma(phrase, {codeSpan(key.column + key.expression + operation
                                        + (key.descending ? " DESC" : ""))});
    }
    if (!index.method.isEmpty())
        phrase << SheetSpan{" USING "} << codeSpan(index.method);
    if (!index.includeColumns.isEmpty())
        phrase << SheetSpan{" INCLUDE "} << codeList(index.includeColumns);
    if (!index.filterSql.isEmpty())
        phrase << SheetSpan{" WHERE "} << codeSpan(index.filterSql);
    return phrase;
}

class SheetWriter
{
public:
    SheetWriter(const DocumentedSchema &schema, qsizetype table)
        : m_schema(schema)
        , m_settings(schema.tools.documentation)
        , m_entry(schema.tables[table])
        , m_table(m_entry.table)
    {
    }

    TableSheet sheet() const
    {
        TableSheet made{m_table.name.toText(), m_table.comment.value_or(QString()), facts()};
        if (!m_table.declared.variant.isEmpty())
            made.title += " (" + m_table.declared.variant + ')';
        made.grids << columns();
        if (m_settings.includeConstraints)
            made.grids << constraints();
        if (m_settings.includeIndexes)
            made.grids << indexes();
        made.grids << referrers();
        made.grids.removeIf([](const Grid &grid) { return grid.rows.isEmpty(); });
        return made;
    }

private:
    QList<Phrase> facts() const
    {
        QList<Phrase> lines;
        if (const QStringList words = patternWords(m_entry.patterns); !words.isEmpty())
            lines << labelled(Tr::tr("Patterns"), {{words.join(", ")}});
        for (const PolymorphicLink &link : m_entry.patterns.polymorphic) {
            Phrase phrase = codeList({link.typeColumn, link.idColumn});
            if (!link.allowedTypes.isEmpty())
                phrase << SheetSpan{" → "} << codeList(link.allowedTypes);
            lines << labelled(Tr::tr("Polymorphic key"), phrase);
        }
        if (m_entry.history >= 0)
            lines << labelled(Tr::tr("History"), {linkTo(m_schema.tables[m_entry.history])});
        if (m_entry.historyOf >= 0)
            lines << labelled(Tr::tr("History of"), {linkTo(m_schema.tables[m_entry.historyOf])});
        return lines;
    }

    SheetSpan parentOf(qsizetype key) const
    {
        const qsizetype parent = m_entry.parents[key];
        return parent < 0 ? SheetSpan{m_table.foreignKeys[key].relatedTable.toText()}
                          : linkTo(m_schema.tables[parent]);
    }

    Phrase keysOf(const Column &column) const
    {
        Phrase phrase;
        if (primaryKeyOf(m_table).contains(column.name))
            phrase << SheetSpan{"PK", SpanStyle::Strong};
        else if (areUnique(m_table, {column.name}))
            phrase << SheetSpan{Tr::tr("Unique")};
        for (qsizetype key = 0; key < m_table.foreignKeys.size(); ++key) {
            if (m_table.foreignKeys[key].columns.contains(column.name))
                addAfterComma(phrase, {{"FK → "}, parentOf(key)});
        }
        return phrase;
    }

    Grid columns() const
    {
        Grid grid{{},
                  {Tr::tr("Column"), Tr::tr("Type"), Tr::tr("Null"), Tr::tr("Default"),
                   Tr::tr("Keys"), Tr::tr("Description")}};
        QList<QList<Phrase>> infrastructure;
        for (const Column &column : m_table.columns) {
            const bool setApart =
                m_settings.infrastructureColumnStyling && m_entry.roles.contains(column.name);
            QString description = column.comment.value_or(QString());
            if (setApart && description.isEmpty())
                description = wordsForRole(m_entry.roles[column.name]);
            const QList<Phrase> row{{codeSpan(column.name)},
                                    {codeSpan(column.type)},
                                    Phrase{{column.nullable ? Tr::tr("yes") : Tr::tr("no")}},
                                    defaultOf(column),
                                    keysOf(column),
                                    Phrase{{description}}};
            (setApart ? infrastructure : grid.rows) << row;
        }
        if (!infrastructure.isEmpty()) {
            const Phrase separator{{Tr::tr("Infrastructure"), SpanStyle::Strong}};
            grid.rows << QList<Phrase>(1, separator) << infrastructure;
        }
        return grid;
    }

    Phrase definitionOfKey(qsizetype place) const
    {
        const ForeignKey &key = m_table.foreignKeys[place];
        Phrase phrase = codeList(key.columns);
        phrase << SheetSpan{" → "} << parentOf(place);
        if (!key.relatedColumns.isEmpty())
            phrase << SheetSpan{": "} << codeList(key.relatedColumns);
        if (key.onDelete != KeyAction::NoAction)
            phrase << SheetSpan{" ON DELETE " + actionWords(key.onDelete)};
        if (key.onUpdate != KeyAction::NoAction)
            phrase << SheetSpan{" ON UPDATE " + actionWords(key.onUpdate)};
        return phrase;
    }

    static QList<Phrase> rowOf(const QString &name, const QString &kind, const Phrase &definition)
    {
        return {Phrase{codeSpan(name)}, Phrase{{kind}}, definition};
    }

    // A unique index constrains the rows too, so it is listed here unless indexes are.
    Grid constraints() const
    {
        Grid grid{Tr::tr("Constraints"), {Tr::tr("Name"), Tr::tr("Kind"), Tr::tr("Definition")}};
        for (const Index &index : m_table.indexes) {
            if (index.isConstraint() || (index.isUnique() && !m_settings.includeIndexes))
                grid.rows << rowOf(index.name, wordsForKind(index.kind), definitionOf(index));
        }
        for (qsizetype key = 0; key < m_table.foreignKeys.size(); ++key)
            grid.rows << rowOf(m_table.foreignKeys[key].name, Tr::tr("Foreign key"),
                               definitionOfKey(key));
        for (const CheckConstraint &check : allChecksOf(m_table))
            grid.rows << rowOf(check.name, Tr::tr("Check"), {codeSpan(check.expression)});
        return grid;
    }

    Grid indexes() const
    {
        Grid grid{Tr::tr("Indexes"), {Tr::tr("Name"), Tr::tr("Kind"), Tr::tr("Definition")}};
        for (const Index &index : m_table.indexes) {
            if (!index.isConstraint())
                grid.rows << rowOf(index.name, wordsForKind(index.kind), definitionOf(index));
        }
        for (const XmlIndex &index : m_table.xmlIndexes)
            grid.rows << rowOf(index.name, Tr::tr("XML index"), {codeSpan(index.column)});
        for (const FullTextIndex &index : m_table.fullTextIndexes)
            grid.rows << rowOf({}, Tr::tr("Full-text index"), codeList(index.columns));
        return grid;
    }

    Grid referrers() const
    {
        Grid grid{Tr::tr("Referenced by"), {Tr::tr("Table"), Tr::tr("Columns"), Tr::tr("Key")}};
        for (const KeyReference &reference : m_entry.referrers) {
            const DocumentedTable &child = m_schema.tables[reference.table];
            const ForeignKey &key = child.table.foreignKeys[reference.key];
            grid.rows.append({Phrase{linkTo(child)}, codeList(key.columns), codeList({key.name})});
        }
        return grid;
    }

    const DocumentedSchema &m_schema;
    const DocumentationSettings &m_settings;
    const DocumentedTable &m_entry;
    const Table &m_table;
};

} // namespace

TableSheet sheetOf(const DocumentedSchema &schema, qsizetype table)
{
    return SheetWriter(schema, table).sheet();
}

} // namespace Quench
