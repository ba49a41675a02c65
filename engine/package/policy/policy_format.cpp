#include "engine/package/policy/policy_format.h"

#include "engine/base/tr.h"
#include "engine/package/format/shape.h"
#include "engine/package/policy/diff_policy_facts.h"
#include "engine/package/policy/schema_policy.h"

#include <QRegularExpression>

namespace Quench::Format {
namespace {

Row<PolicySettings> levelRow(const PolicyFacts &facts)
{
    return {choice(facts.key, "Off|Warning|Error").safeguard().shown(facts.label, facts.help),
            [](PolicySettings &settings, const Field &field) {
                assign(settings.levels[policyCode(field.property().name)], field);
            }};
}

Rows<PolicySettings> levelRows()
{
    Rows<PolicySettings> rows;
    for (const SchemaPolicy &policy : schemaPolicies())
        rows.push_back(levelRow(policy.facts));
    for (const PolicyFacts &facts : diffPolicyFacts())
        rows.push_back(levelRow(facts));
    return rows;
}

QString readNamePattern(const Field &field)
{
    const QRegularExpression pattern(field.text());
    if (pattern.isValid())
        return pattern.pattern();
    field.refuse(Tr::tr("This is not a regular expression: %1.").arg(pattern.errorString()));
    return {};
}

QStringList readTexts(const Field &field)
{
    return field.list();
}

const Shape<PolicySettings> &policiesShape()
{
    using S = PolicySettings;
    static const Shape<S> shape{
        levelRows(),
        {
            {key("NamePattern")
                 .shown(Tr::tr("Name pattern"),
                        Tr::tr("A regular expression for whole names. Without one, the naming "
                               "policy asks for snake_case.")),
             through<&S::namePattern, readNamePattern>},
            {key("RequiredColumns", Kind::TextList)
                 .shown(Tr::tr("Required columns"), Tr::tr("Every table is to have these.")),
             through<&S::requiredColumns, readTexts>},
            {key("BannedTypes", Kind::TextList)
                 .shown(Tr::tr("Banned types"),
                        Tr::tr("As the package spells them. One without a size is banned in every "
                               "size, and * stands for any text.")),
             through<&S::bannedTypes, readTexts>},
        },
    };
    return shape;
}

QString readHookSql(const Field &field)
{
    const QString sql = field.text().trimmed();
    const Result<QList<Batch>> batches = field.context().rules.split(sql, {});
    for (const Diagnostic &fault : batches.diagnostics())
        field.refuse(fault.message, fault.hint);
    return sql;
}

const Shape<TableHook> &hookShape()
{
    using H = TableHook;
    static const Shape<H> shape{{
        {choice("On", "Create|Alter|Drop")
             .required()
             .in(Section::Main)
             .shown(Tr::tr("On"), Tr::tr("What the plan does to the table.")),
         into<&H::on>},
        {key("Tables")
             .safeguard()
             .in(Section::Main)
             .shown(Tr::tr("Tables"), Tr::tr("Only tables that match, such as sales.* or *_log.")),
         into<&H::tables>},
        {key("Before", Kind::Script)
             .safeguard()
             .in(Section::Scripts)
             .shown(Tr::tr("Before"), Tr::tr("SQL to run first. {{Table}} is the quoted name.")),
         through<&H::beforeSql, readHookSql>},
        {key("After", Kind::Script)
             .safeguard()
             .in(Section::Scripts)
             .shown(Tr::tr("After"),
                    Tr::tr("SQL to run afterwards. {{Table}} is the quoted name.")),
         through<&H::afterSql, readHookSql>},
    }};
    return shape;
}

} // namespace

const ObjectFormat &reviewPoliciesFormat()
{
    return policiesShape();
}

PolicySettings readReviewPolicies(const Field &object)
{
    return policiesShape().read(object);
}

const ObjectFormat &planTransformFormat()
{
    return hookShape();
}

TableHook readPlanTransform(const Field &object)
{
    return hookShape().read(object, {.location = object.location()});
}

} // namespace Quench::Format
