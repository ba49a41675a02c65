#include "engine/base/tr.h"
#include "engine/diff/diff_builder.h"
#include "engine/diff/sql_names.h"

#include <algorithm>

namespace Quench {
namespace {

QStringList labelsAlsoIn(QStringList labels, const QStringList &others)
{
    labels.removeIf([&](const QString &label) { return !others.contains(label); });
    return labels;
}

void diffEnum(DiffBuilder &builder, const EnumType &current, const EnumType &desired)
{
    if (labelsAlsoIn(current.labels, desired.labels)
        != labelsAlsoIn(desired.labels, current.labels)) {
        builder.obstruct(desired.name,
                         error("enum.order", Tr::tr("The labels of an enum cannot change order."),
                               desired.declared.location),
                         Tr::tr("The database has: %1").arg(current.labels.join(", ")));
        return;
    }
    for (qsizetype i = 0; i < desired.labels.size(); ++i) {
        if (current.labels.contains(desired.labels[i]))
            continue;
        const QStringList following = labelsAlsoIn(desired.labels.mid(i + 1), current.labels);
        builder.add(Phase::Types, desired.name,
                    AddEnumLabel{desired.labels[i], following.value(0)});
    }
    for (const QString &label : current.labels) {
        if (desired.labels.contains(label))
            continue;
        builder.warn(desired.name,
                     warning("enum.label-kept",
                             Tr::tr("The label %1 is no longer declared, but labels are never "
                                    "removed: rows may hold it.")
                                 .arg(label),
                             desired.declared.location));
    }
}

bool sameChecks(const QList<CheckConstraint> &current, const QList<CheckConstraint> &desired)
{
    return std::ranges::is_permutation(current, desired, [](const auto &left, const auto &right) {
        return left.name == right.name && left.expression == right.expression;
    });
}

void diffDomain(DiffBuilder &builder, const DomainType &current, const DomainType &desired)
{
    if (current.type != desired.type) {
        builder.obstruct(desired.name,
                         error("domain.type",
                               Tr::tr("A domain cannot change its type from %1 to %2.")
                                   .arg(current.type, desired.type),
                               desired.declared.location),
                         Tr::tr("Declare a new domain and move the columns to it."));
    } else if (current.notNull != desired.notNull || current.defaultSql != desired.defaultSql
               || !sameChecks(current.checks, desired.checks)) {
        builder.add(Phase::Types, desired.name, AlterDomain{current, desired});
    }
}

bool sameSequence(const Sequence &current, const Sequence &desired)
{
    return current.type == desired.type && current.start == desired.start
           && current.increment == desired.increment && current.minValue == desired.minValue
           && current.maxValue == desired.maxValue && current.cache == desired.cache
           && current.cycle == desired.cycle;
}

} // namespace

void diffTypes(DiffBuilder &builder)
{
    const Schema &current = builder.pair.current().schema;
    const Schema &desired = builder.pair.desired();
    for (const EnumType &type : desired.enums) {
        if (const EnumType *existing = findNamed(current.enums, type.name))
            diffEnum(builder, *existing, type);
        else
            builder.add(Phase::Types, type.name, CreateEnum{type});
    }
    for (const Sequence &sequence : desired.sequences) {
        const Sequence *existing = findNamed(current.sequences, sequence.name);
        if (!existing)
            builder.add(Phase::Types, sequence.name, CreateSequence{sequence});
        else if (!sameSequence(*existing, sequence))
            builder.add(Phase::Types, sequence.name, AlterSequence{*existing, sequence});
    }
    for (const DomainType &domain :
         inOrderOfUse(desired.domains, &DomainType::type, builder.rules)) {
        if (const DomainType *existing = findNamed(current.domains, domain.name))
            diffDomain(builder, *existing, domain);
        else
            builder.add(Phase::Types, domain.name, CreateDomain{domain});
    }
}

} // namespace Quench
