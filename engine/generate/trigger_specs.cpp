#include "engine/base/tr.h"
#include "engine/generate/specs.h"

#include <algorithm>

namespace Quench {
namespace {

QString namePatternOf(TriggerKind kind)
{
    static const QStringList endings{"stamp_valid_from", "cascade_soft_delete",
                                     "restrict_soft_delete", "reactivation_guard",
                                     "cascade_reactivation"};
    return "trg_{table}_" + endings.at(int(kind));
}

class TriggerChooser
{
public:
    explicit TriggerChooser(const SoftDeleteModel &model)
        : m_model(model)
        , m_ranks(model.ranks())
        , m_cascadeRanks(model.ranks([this](const SoftLink &link) {
            return tableOf(link.parent).features.softDeleteMode == SoftDeleteMode::Cascade;
        }))
    {
    }

    void choose(const ModelledTable &table);
    QList<TriggerSpec> specs;

private:
    const ModelledTable &tableOf(const SoftTable *table) const
    {
        return m_model.tables()[m_model.positionOf(table)];
    }

    void add(TriggerKind kind, const ModelledTable &table, const QList<SoftLink> &links);
    QList<SoftLink> childrenFromTheTop(const ModelledTable &table) const;
    QList<SoftLink> cascadeLinks(const ModelledTable &table) const;
    QList<SoftLink> reactivationLinks(const ModelledTable &table) const;
    bool mayFollow(const SoftLink &link, const QList<qsizetype> &ranks, const QString &what) const;
    bool knowsTime(const ModelledTable &table, const QString &what) const;

    const SoftDeleteModel &m_model;
    QList<qsizetype> m_ranks;
    QList<qsizetype> m_cascadeRanks;
};

void TriggerChooser::choose(const ModelledTable &table)
{
    if (!table.table->temporal && table.whyTimeUnknown.isEmpty())
        add(TriggerKind::Stamp, table, {});
    if (table.features.softDeleteMode == SoftDeleteMode::Cascade)
        add(TriggerKind::Cascade, table, cascadeLinks(table));
    else
        add(TriggerKind::Restrict, table, table.children);
    if (table.features.generateReactivationGuards)
        add(TriggerKind::Guard, table, table.guardedParents);
    if (table.features.reactivationCascade)
        add(TriggerKind::Reactivation, table, reactivationLinks(table));
}

void TriggerChooser::add(TriggerKind kind, const ModelledTable &table, const QList<SoftLink> &links)
{
    if (links.isEmpty() && kind != TriggerKind::Stamp)
        return;
    const QString name = nameFromPattern(namePatternOf(kind), table.name().name, m_model.rules);
    specs << TriggerSpec{kind,
                         &table,
                         links,
                         table.features.reactivationCascadeToleranceMs,
                         {table.name().schema, name}};
}

QList<SoftLink> TriggerChooser::childrenFromTheTop(const ModelledTable &table) const
{
    QList<SoftLink> links = table.children;
    std::ranges::stable_sort(links, {}, [this](const SoftLink &link) {
        return m_ranks[m_model.positionOf(link.child)];
    });
    return links;
}

// From the bottom, so that a child which restricts finds the children that it shares gone.
QList<SoftLink> TriggerChooser::cascadeLinks(const ModelledTable &table) const
{
    QList<SoftLink> links;
    for (const SoftLink &link : childrenFromTheTop(table)) {
        if (mayFollow(link, m_cascadeRanks, Tr::tr("No cascade along %1").arg(link.key->name)))
            links.prepend(link);
    }
    return links;
}

QList<SoftLink> TriggerChooser::reactivationLinks(const ModelledTable &table) const
{
    if (table.children.isEmpty() || !knowsTime(table, Tr::tr("No reactivation cascade")))
        return {};
    QList<SoftLink> links;
    for (const SoftLink &link : childrenFromTheTop(table)) {
        const QString what = Tr::tr("No reactivation cascade along %1").arg(link.key->name);
        if (knowsTime(tableOf(link.child), what) && mayFollow(link, m_ranks, what))
            links << link;
    }
    return links;
}

bool TriggerChooser::mayFollow(const SoftLink &link, const QList<qsizetype> &ranks,
                               const QString &what) const
{
    if (m_model.writer.cascadesInCircles()
        || ranks[m_model.positionOf(link.child)] != ranks[m_model.positionOf(link.parent)])
        return true;
    const QString message =
        link.isSelfReference()
            ? Tr::tr("%1: on %2 a trigger cannot change its own table.")
            : Tr::tr("%1: it is part of a circle, and on %2 a trigger cannot change the table "
                     "that set it off.");
    m_model.skip("generate.unsupported", *link.parent->table,
                 message.arg(what, m_model.rules.displayName()),
                 Tr::tr("Update these children yourself. The mode restrict makes sure that they "
                        "are soft-deleted first."));
    return false;
}

bool TriggerChooser::knowsTime(const ModelledTable &table, const QString &what) const
{
    if (!table.whyTimeUnknown.isEmpty()) {
        m_model.skip("generate.time-unknown", *table.table,
                     Tr::tr("%1: it is unknown when a row became inactive, as %2.")
                         .arg(what, table.whyTimeUnknown));
    }
    return table.whyTimeUnknown.isEmpty();
}

} // namespace

QList<TriggerSpec> triggerSpecs(const SoftDeleteModel &model)
{
    TriggerChooser chooser(model);
    for (const ModelledTable &table : model.tables()) {
        if (table.takesPart && model.tools.generateTriggers)
            chooser.choose(table);
    }
    return chooser.specs;
}

} // namespace Quench
