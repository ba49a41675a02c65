#include "engine/package/tools/section_formats.h"

#include "engine/base/tr.h"
#include "engine/platform/sql_lexer.h"

namespace Quench::Format {
namespace {

constexpr qint64 maxGraceDays = 36'500;

QString readViewPattern(const Field &field)
{
    QString pattern = field.text();
    field.expect(pattern.contains("{table}") && pattern != "{table}",
                 Tr::tr("a name with {table} and something more in it"));
    return pattern;
}

QString readFlagLiteral(const Field &field)
{
    QString sql = field.text();
    QList<Lexeme> lexemes = significantLexemes(sql, field.context().rules.facts().syntax);
    if (lexemes.size() == 2 && lexemes.first().isSymbol('-'))
        lexemes.removeFirst();
    const Lexeme only = lexemes.size() == 1 ? lexemes.first() : Lexeme();
    field.expect(only.kind == LexemeKind::Number || only.kind == LexemeKind::String
                     || only.isWord("TRUE") || only.isWord("FALSE"),
                 Tr::tr("a SQL literal such as 1, true or 'Y'"));
    return sql;
}

const Shape<PolymorphicPattern> &polymorphicShape()
{
    using T = PolymorphicPattern;
    static const Shape<T> shape{Rows<T>{
        {key("typeColumn", Kind::Name)
             .required()
             .in(Section::Main)
             .shown(Tr::tr("Type column"), Tr::tr("It says which table a row refers to.")),
         into<&T::typeColumn>},
        {key("idColumn", Kind::Name)
             .required()
             .in(Section::Main)
             .shown(Tr::tr("ID column"), Tr::tr("It holds the key of the row in that table.")),
         into<&T::idColumn>},
    }};
    return shape;
}

void readPolymorphicPatterns(ToolColumns &columns, const Field &field)
{
    columns.polymorphicPatterns =
        field.items(+[](const Field &item) { return polymorphicShape().read(item); });
}

Property columnName(std::string_view name, std::string_view byDefault)
{
    return key(name, Kind::Name).byDefault(byDefault);
}

} // namespace

const Shape<PurgeSettings> &purgeShape()
{
    using T = PurgeSettings;
    static const Shape<T> shape{Rows<T>{
        {flagOn("enabled").shown(Tr::tr("Purge procedure"),
                                 Tr::tr("Generate the procedure that deletes inactive rows for "
                                        "good. Nothing calls it for you.")),
         into<&T::enabled>},
        {key("procedureName", Kind::Name)
             .byDefault("usp_purge_soft_deleted")
             .shown(Tr::tr("Procedure name"), Tr::tr("It is created in the default schema.")),
         into<&T::procedureName>},
        {key("defaultGracePeriodDays", Kind::Integer)
             .byDefault("90")
             .between(0, maxGraceDays)
             .safeguard()
             .shown(Tr::tr("Grace period"),
                    Tr::tr("How many days a row stays inactive before it may be purged.")),
         into<&T::defaultGracePeriodDays>},
        {key("defaultBatchSize", Kind::Integer)
             .byDefault("1000")
             .between(0, std::numeric_limits<int>::max())
             .shown(Tr::tr("Batch size"),
                    Tr::tr("The most rows that one call deletes from each table. 0 is no limit.")),
         into<&T::defaultBatchSize>},
    }};
    return shape;
}

const Shape<ViewSettings> &viewsShape()
{
    using T = ViewSettings;
    static const Shape<T> shape{Rows<T>{
        {flagOn("enabled").shown(
             Tr::tr("Active views"),
             Tr::tr("Generate a view of each soft-delete table's active rows.")),
         into<&T::enabled>},
        {key("namingPattern")
             .byDefault("vw_{table}")
             .shown(Tr::tr("View name"), Tr::tr("{table} stands for the table's name.")),
         through<&T::namingPattern, readViewPattern>},
        {flag("includeDeletedViews")
             .shown(Tr::tr("Deleted views"), Tr::tr("Also generate a view of the inactive rows.")),
         into<&T::includeDeletedViews>},
        {key("deletedViewNamingPattern")
             .byDefault("vw_{table}_deleted")
             .shown(Tr::tr("Deleted view name"), Tr::tr("{table} stands for the table's name.")),
         through<&T::deletedViewNamingPattern, readViewPattern>},
    }};
    return shape;
}

const Shape<DocumentationSettings> &documentationShape()
{
    using T = DocumentationSettings;
    static const Shape<T> shape{Rows<T>{
        {flagOn("enabled").shown(Tr::tr("Write documents"),
                                 Tr::tr("The Markdown file and the site.")),
         into<&T::enabled>},
        {flagOn("includeErDiagrams").shown(Tr::tr("Diagrams"), Tr::tr("One for each category.")),
         into<&T::includeErDiagrams>},
        {flagOn("includeStatistics")
             .shown(Tr::tr("Statistics"), Tr::tr("Counts of tables, columns and patterns.")),
         into<&T::includeStatistics>},
        {flagOn("includeConstraints")
             .shown(Tr::tr("Constraints"), Tr::tr("Each table's keys and checks.")),
         into<&T::includeConstraints>},
        {flag("includeIndexes").shown(Tr::tr("Indexes"), Tr::tr("Each table's indexes.")),
         into<&T::includeIndexes>},
        {choice("historyTables", "None|Compact|Full")
             .byDefault("None")
             .shown(Tr::tr("History tables"),
                    Tr::tr("Left out (None), in one list (Compact), or like other tables (Full).")),
         into<&T::historyTables>},
        {flagOn("infrastructureColumnStyling")
             .shown(Tr::tr("Group infrastructure"),
                    Tr::tr("List the flag, audit and period columns apart, and describe them.")),
         into<&T::infrastructureColumnStyling>},
        {flagOn("erDiagramDomainColumnsOnly")
             .shown(Tr::tr("Plain diagrams"), Tr::tr("Leave those columns out of diagrams.")),
         into<&T::erDiagramDomainColumnsOnly>},
    }};
    return shape;
}

const Shape<ToolColumns> &toolColumnsShape()
{
    using T = ToolColumns;
    static const Shape<T> shape{Rows<T>{
        {columnName("active", "record_active")
             .shown(Tr::tr("Active flag"), Tr::tr("The column that marks a soft-delete table.")),
         into<&T::active>},
        {key("activeValue", Kind::Type)
             .byDefault("1")
             .safeguard()
             .suggesting("1|true|'Y'")
             .shown(Tr::tr("Active value"), Tr::tr("A SQL literal. 1 also suits a boolean.")),
         through<&T::activeValue, readFlagLiteral>},
        {key("inactiveValue", Kind::Type)
             .byDefault("0")
             .safeguard()
             .suggesting("0|false|'N'")
             .shown(Tr::tr("Inactive value"), Tr::tr("A SQL literal. 0 also suits a boolean.")),
         through<&T::inactiveValue, readFlagLiteral>},
        {columnName("createdAt", "record_created_at")
             .shown(Tr::tr("Created at"), Tr::tr("When the row was added.")),
         into<&T::createdAt>},
        {columnName("createdBy", "record_created_by")
             .shown(Tr::tr("Created by"), Tr::tr("Who added the row.")),
         into<&T::createdBy>},
        {columnName("updatedBy", "record_updated_by")
             .shown(Tr::tr("Updated by"),
                    Tr::tr("Who last changed the row. A cascade copies it to the children.")),
         into<&T::updatedBy>},
        {key("updatedByType", Kind::Type)
             .shown(Tr::tr("Updater's type"),
                    Tr::tr("The type that this column must have. Left out, it may have any.")),
         into<&T::updatedByType>},
        {columnName("validFrom", "record_valid_from")
             .shown(Tr::tr("Valid from"),
                    Tr::tr("Stamped when the flag changes. A temporal table has ValidFrom.")),
         into<&T::validFrom>},
        {columnName("validTo", "record_valid_until")
             .shown(Tr::tr("Valid to"),
                    Tr::tr("The end of the row's period. A temporal table has ValidTo.")),
         into<&T::validTo>},
        {key("auditForeignKeyTable")
             .shown(Tr::tr("Table of users"),
                    Tr::tr("If set, the creator and the updater need foreign keys to it.")),
         into<&T::auditForeignKeyTable>},
        {objects("polymorphicPatterns", polymorphicShape())
             .shown(Tr::tr("Polymorphic pairs"),
                    Tr::tr("While none is listed, these are owner_type with owner_id and "
                           "account_type with account_id.")),
         readPolymorphicPatterns},
    }};
    return shape;
}

} // namespace Quench::Format
