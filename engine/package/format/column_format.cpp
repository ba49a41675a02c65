#include "engine/base/tr.h"
#include "engine/package/format/column_type.h"
#include "engine/package/format/shared_rows.h"
#include "engine/package/format/table_format.h"

namespace Quench::Format {
namespace {

struct ColumnDraft : Column
{
    bool saysGenerated = false;
    std::optional<bool> stored;
};

void readGeneratedOrIdentity(ColumnDraft &column, const Field &field)
{
    const QString text = field.text();
    const int word = findChoice(text, "NEVER|ALWAYS");
    column.saysGenerated = word == 1;
    if (word < 0 && !readIdentityClause(column, text, field))
        field.expect(false, Tr::tr("NEVER, ALWAYS or a clause like GENERATED ALWAYS AS IDENTITY"));
}

void readAutoIncrement(ColumnDraft &column, const Field &field)
{
    if (field.flag() && !column.identity)
        column.identity.emplace();
}

// The first choice stands for "unset".
template<auto Member>
void intoUnlessFirst(ColumnDraft &column, const Field &field)
{
    if (findChoice(field.json().text(), field.property().choices) != 0)
        column.*Member = field.text();
}

Rows<ColumnDraft> generationRows()
{
    using C = ColumnDraft;
    return {
        {key("GenerationExpression", Kind::Expression).on(pg | my).safeguard(),
         into<&C::generatedSql>},
        {key("ComputedExpression", Kind::Expression).on(ms).safeguard(), into<&C::generatedSql>},
        {key("Generated").on(pg).byDefault("NEVER"), readGeneratedOrIdentity},
        {choice("Generated", "VIRTUAL|STORED|NEVER").on(my).byDefault("NEVER"),
         [](C &column, const Field &field) { column.stored = field.choiceIndex() == 1; }},
        {flag("Virtual").on(pg),
         [](C &column, const Field &field) { column.stored = !field.flag(); }},
        {flag("Persisted").on(ms), into<&C::stored>},
        {flag("AutoIncrement").on(my).safeguard(), readAutoIncrement},
        {key("OnUpdateCurrentTimestamp", Kind::Expression).on(my), into<&C::onUpdateSql>},
    };
}

Rows<ColumnDraft> columnStorageRows()
{
    using C = ColumnDraft;
    return {
        {choice("Storage", "DEFAULT|PLAIN|MAIN|EXTERNAL|EXTENDED").on(pg),
         intoUnlessFirst<&C::storage>},
        {choice("Compression", "DEFAULT|pglz|lz4").on(pg).byDefault("DEFAULT"),
         intoUnlessFirst<&C::compression>},
        {key("CharacterSet", Kind::Name).on(my), into<&C::characterSet>},
        {flag("Sparse").on(ms), into<&C::sparse>},
        {flag("EnableCDC").on(ms), into<&C::enableCdc>},
        {key("DataMaskFunction").on(ms).safeguard(), into<&C::maskFunction>},
        {choice("EncryptionType", "NONE|DETERMINISTIC|RANDOMIZED")
             .on(ms)
             .byDefault("NONE")
             .safeguard(),
         intoUnlessFirst<&C::encryptionType>},
        {key("EncryptionKey", Kind::Name).on(ms), into<&C::encryptionKey>},
        {key("EncryptionAlgorithm").on(ms), into<&C::encryptionAlgorithm>},
        {unsupported("Invisible").on(my).safeguard()},
        {unsupported("Srid").on(my).safeguard()},
        {unsupported("WithoutSystemVersioning").on(my)},
        {unsupported("GeneratedAlways").on(my | ms).safeguard()},
        {unsupported("IsColumnSet").on(ms).safeguard()},
        {unsupported("FileStream").on(ms).safeguard()},
        {unsupported("Hidden").on(ms).safeguard()},
        {unsupported("BackfillExistingRows").on(ms)},
        {unsupported("AnsiPadding").on(ms).byDefault("true")},
    };
}

const Shape<ColumnDraft> &columnShape()
{
    using C = ColumnDraft;
    static const Shape<C> shape{
        {
            {key("Name", Kind::Name).required(), into<&C::name>},
            {key("DataType", Kind::Type).required(),
             [](C &c, const Field &f) { readDataType(c, f); }},
            {flag("Nullable").byDefault("false").safeguard(), into<&C::nullable>},
            {key("Default", Kind::Expression).safeguard(), into<&C::defaultSql>},
            {key("Collation", Kind::Name), into<&C::collation>},
            {key("CheckExpression", Kind::Expression).safeguard(), into<&C::checkSql>},
            {key("OldName", Kind::Name).safeguard(), into<&C::oldName>},
        },
        generationRows(),
        columnStorageRows(),
        commentRows<C>(),
        declarationRows<C>(),
    };
    return shape;
}

void finishColumn(ColumnDraft &column, const Field &object)
{
    const auto conflict = [&object](const QString &message) {
        object.report(error("schema.conflict", message));
    };
    if (column.isGenerated()) {
        const bool byDefault = object.context().rules.facts().generatedStoredByDefault;
        column.generatedStored = column.stored.value_or(byDefault);
    }
    if (column.saysGenerated && !column.isGenerated() && !column.identity)
        conflict(Tr::tr("The column is generated, but has no GenerationExpression."));
    if (column.isGenerated() && column.identity)
        conflict(Tr::tr("A column cannot be both an identity and computed from an expression."));
    if (!column.defaultSql.isEmpty() && (column.isGenerated() || column.identity))
        conflict(Tr::tr("A generated or identity column cannot have a default."));
    if (column.identity && std::exchange(column.nullable, false)) {
        object.report(
            warning("schema.nullable",
                    Tr::tr("An identity column cannot be nullable. It will be NOT NULL.")));
    }
}

} // namespace

const ObjectFormat &columnFormat()
{
    return columnShape();
}

Column readColumn(const Field &object)
{
    return columnShape().read(object, {}, finishColumn);
}

} // namespace Quench::Format
