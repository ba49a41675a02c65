#include "engine/base/tr.h"
#include "engine/package/format/key_list.h"
#include "engine/package/format/shared_rows.h"
#include "engine/package/format/table_format.h"

#include <QRegularExpression>

namespace Quench::Format {
namespace {

template<typename T>
Rows<T> enforcementRows()
{
    return {
        {key("Name", Kind::Name)
             .required()
             .in(Section::Main)
             .shown(Tr::tr("Name"), Tr::tr("The constraint's name.")),
         into<&T::name>},
        {flag("Validated")
             .on(pg | ms)
             .byDefault("true")
             .shown(Tr::tr("Validated"),
                    Tr::tr("Existing rows must satisfy it too, and not only new ones.")),
         into<&T::validated>},
        {unsupported("Enforced").byDefault("true").safeguard()},
        {unsupported("NotForReplication").on(ms).safeguard()},
    };
}

Property keyAction(std::string_view name)
{
    return choice(name, "NO ACTION|RESTRICT|CASCADE|SET NULL|SET DEFAULT")
        .byDefault("NO ACTION")
        .safeguard();
}

const Shape<ForeignKey> &foreignKeyShape()
{
    using K = ForeignKey;
    static const Shape<K> shape{
        enforcementRows<K>(),
        {
            {key("Columns", Kind::NameList)
                 .required()
                 .in(Section::Main)
                 .naming(Refers::OwnColumns)
                 .shown(Tr::tr("Columns"),
                        Tr::tr("The columns of this table, with commas between them.")),
             through<&K::columns, readColumnNames>},
            {key("RelatedTableSchema", Kind::Name)
                 .safeguard()
                 .naming(Refers::RelatedSchema)
                 .shown(Tr::tr("Related schema"),
                        Tr::tr("Left out, it is the platform's default schema.")),
             [](K &link, const Field &field) { link.relatedTable.schema = field.text(); }},
            {key("RelatedTable", Kind::Name)
                 .required()
                 .in(Section::Main)
                 .naming(Refers::RelatedTable)
                 .shown(Tr::tr("Related table"), Tr::tr("The table that the rows refer to.")),
             [](K &link, const Field &field) { link.relatedTable.name = field.text(); }},
            {key("RelatedColumns", Kind::NameList)
                 .required()
                 .in(Section::Main)
                 .naming(Refers::RelatedColumns)
                 .shown(Tr::tr("Related columns"), Tr::tr("A unique key of the related table. They "
                                                          "pair with the columns by position.")),
             through<&K::relatedColumns, readNames>},
            {keyAction("DeleteAction")
                 .in(Section::Main)
                 .shown(Tr::tr("On delete"),
                        Tr::tr("What happens to these rows when the related row is deleted.")),
             into<&K::onDelete>},
            {keyAction("UpdateAction")
                 .shown(Tr::tr("On update"),
                        Tr::tr("What happens to these rows when the related key changes.")),
             into<&K::onUpdate>},
            {choice("MatchType", "SIMPLE|FULL|PARTIAL")
                 .on(pg)
                 .byDefault("SIMPLE")
                 .shown(Tr::tr("Match"),
                        Tr::tr("With FULL, the columns are either all NULL or none is.")),
             into<&K::match>},
            {flag("Deferrable")
                 .on(pg)
                 .shown(Tr::tr("Deferrable"),
                        Tr::tr("A transaction may put the check off until it commits.")),
             into<&K::deferrable>},
            {flag("InitiallyDeferred")
                 .on(pg)
                 .shown(Tr::tr("Deferred at first"),
                        Tr::tr("It is checked at commit unless a transaction says otherwise.")),
             into<&K::initiallyDeferred>},
            {unsupported("SetNullColumns").on(pg).safeguard()},
        },
        commentRows<K>(),
        declarationRows<K>(),
    };
    return shape;
}

void finishForeignKey(ForeignKey &link, const Field &object)
{
    link.deferrable = link.deferrable || link.initiallyDeferred;
    if (link.columns.isEmpty() || link.relatedColumns.isEmpty()
        || link.columns.size() == link.relatedColumns.size())
        return;
    object.report(error("schema.key-columns",
                        Tr::tr("Columns names %1 and RelatedColumns %2. They pair by position.")
                            .arg(link.columns.size())
                            .arg(link.relatedColumns.size())));
}

const Shape<CheckConstraint> &checkShape()
{
    using C = CheckConstraint;
    static const Shape<C> shape{
        enforcementRows<C>(),
        {
            {key("Expression", Kind::Expression)
                 .required()
                 .in(Section::Main)
                 .naming(Refers::OwnColumns)
                 .shown(Tr::tr("Condition"), Tr::tr("SQL that must not be false for any row.")),
             into<&C::expression>},
            {unsupported("Deferrable").on(pg)},
            {unsupported("InitiallyDeferred").on(pg)},
            {unsupported("NoInherit").on(pg).safeguard()},
        },
        commentRows<C>(),
        declarationRows<C>(),
    };
    return shape;
}

void readPermissive(RowPolicy &policy, const Field &field)
{
    const bool isFlag = findChoice(field.json().text(), "true|false") >= 0;
    policy.permissive = isFlag ? field.flag() : field.choiceIndex() == 0;
}

void readRoles(RowPolicy &policy, const Field &field)
{
    policy.roles = readNames(field);
    // Every role is a member of PUBLIC, so the server drops the others.
    if (policy.roles.contains("PUBLIC", Qt::CaseInsensitive))
        policy.roles.clear();
}

const Shape<RowPolicy> &policyShape()
{
    using P = RowPolicy;
    static const Shape<P> shape{
        {
            {key("Name", Kind::Name)
                 .required()
                 .in(Section::Main)
                 .shown(Tr::tr("Name"), Tr::tr("The policy's name.")),
             into<&P::name>},
            {choice("Permissive", "PERMISSIVE|RESTRICTIVE")
                 .safeguard()
                 .byDefault("PERMISSIVE")
                 .shown(Tr::tr("Kind"),
                        Tr::tr("A row needs one permissive policy and every restrictive one.")),
             readPermissive},
            {choice("Command", "ALL|SELECT|INSERT|UPDATE|DELETE")
                 .safeguard()
                 .in(Section::Main)
                 .byDefault("ALL")
                 .shown(Tr::tr("Command"), Tr::tr("The statements that it applies to.")),
             into<&P::command>},
            {key("Roles", Kind::NameList)
                 .safeguard()
                 .in(Section::Main)
                 .shown(Tr::tr("Roles"),
                        Tr::tr("With commas between them. Left out, it applies to everyone.")),
             readRoles},
            {key("UsingExpression", Kind::Expression)
                 .safeguard()
                 .in(Section::Main)
                 .naming(Refers::OwnColumns)
                 .shown(Tr::tr("Rows to reach"), Tr::tr("A SQL condition on existing rows.")),
             into<&P::usingSql>},
            {key("WithCheckExpression", Kind::Expression)
                 .safeguard()
                 .naming(Refers::OwnColumns)
                 .shown(Tr::tr("Rows to write"),
                        Tr::tr("A SQL condition on new and changed rows.")),
             into<&P::withCheckSql>},
        },
        declarationRows<P>(),
    };
    return shape;
}

void readBounds(Partition &partition, const Field &field)
{
    static const QRegularExpression form(
        R"(^(?:FOR\s+VALUES\s+)?((?:FROM|IN|WITH)\s*\(.*\)|DEFAULT)$)",
        QRegularExpression::CaseInsensitiveOption | QRegularExpression::DotMatchesEverythingOption);
    partition.boundsSql = form.match(field.text()).captured(1);
    if (partition.boundsSql.compare("DEFAULT", Qt::CaseInsensitive) == 0)
        partition.boundsSql = "DEFAULT";
    field.expect(!partition.boundsSql.isEmpty(),
                 Tr::tr("FROM (…) TO (…), IN (…), WITH (MODULUS m, REMAINDER r) or DEFAULT"));
}

const Shape<Partition> &partitionShape()
{
    static const Shape<Partition> shape{
        objectNameRows<Partition>(),
        {{key("Values", Kind::Expression)
              .required()
              .in(Section::Main)
              .shown(Tr::tr("Values"),
                     Tr::tr("FROM (…) TO (…), IN (…), WITH (MODULUS m, REMAINDER r) or DEFAULT.")),
          readBounds}},
        declarationRows<Partition>(),
    };
    return shape;
}

// The schema stays empty unless it is given: the table fills in its own.
Partition readPartition(const Field &object)
{
    return partitionShape().read(object);
}

const Shape<Partitioning> &partitioningShape()
{
    using P = Partitioning;
    static const Shape<P> shape{Rows<P>{
        {choice("Method", "RANGE|LIST|HASH")
             .required()
             .in(Section::Main)
             .shown(Tr::tr("Method"), Tr::tr("How a row's key picks its partition.")),
         into<&P::method>},
        {key("Expression", Kind::KeyList)
             .required()
             .in(Section::Main)
             .naming(Refers::OwnColumns)
             .shown(Tr::tr("Key"), Tr::tr("Columns or expressions, with commas between them.")),
         through<&P::keys, readKeys>},
        {objects("Partitions", partitionShape())
             .safeguard()
             .in(Section::Main)
             .shown(Tr::tr("Partitions"),
                    Tr::tr("Each is in its table's schema unless it names another.")),
         eachInto<&P::partitions, readPartition>},
        {unsupported("PartitionCount").safeguard()},
    }};
    return shape;
}

void finishPartitioning(Partitioning &partitioning, const Field &object)
{
    constexpr std::array openings{"FROM", "IN", "WITH"};
    const QString opening = openings.at(size_t(partitioning.method));
    for (const Partition &partition : std::as_const(partitioning.partitions)) {
        const QString &bounds = partition.boundsSql;
        const bool isDefault = bounds == "DEFAULT" && partitioning.method != PartitionMethod::Hash;
        if (bounds.isEmpty() || isDefault || bounds.startsWith(opening, Qt::CaseInsensitive))
            continue;
        Diagnostic problem =
            error("schema.conflict",
                  Tr::tr("With this Method, a partition's Values begin with %1.").arg(opening),
                  partition.declared.location);
        problem.object = partition.name.name;
        object.context().problems << problem;
    }
}

} // namespace

const ObjectFormat &foreignKeyFormat()
{
    return foreignKeyShape();
}

ForeignKey readForeignKey(const Field &object)
{
    ForeignKey link;
    link.relatedTable.schema = object.context().rules.defaultSchema();
    return foreignKeyShape().read(object, link, finishForeignKey);
}

const ObjectFormat &checkFormat()
{
    return checkShape();
}

CheckConstraint readCheck(const Field &object)
{
    return checkShape().read(object);
}

const ObjectFormat &policyFormat()
{
    return policyShape();
}

RowPolicy readPolicy(const Field &object)
{
    return policyShape().read(object);
}

const ObjectFormat &partitioningFormat()
{
    return partitioningShape();
}

Partitioning readPartitioning(const Field &object)
{
    return partitioningShape().read(object, {}, finishPartitioning);
}

} // namespace Quench::Format
