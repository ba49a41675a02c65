#include "engine/quench/gates.h"

#include "engine/base/tr.h"
#include "engine/dialect/faults.h"
#include "engine/state/snapshot.h"

namespace Quench {
namespace {

// Calls `visit` with each list of things that can be gated, a parent's before its children's.
template<typename SchemaType, typename Visitor>
void forEachGatedList(SchemaType &schema, const Visitor &visit)
{
    visit(schema.tables);
    for (auto &table : schema.tables) {
        visit(table.columns);
        visit(table.indexes);
        visit(table.foreignKeys);
        visit(table.checks);
        visit(table.statistics);
        visit(table.deliveries);
        visit(table.xmlIndexes);
        visit(table.fullTextIndexes);
        if (table.policies)
            visit(*table.policies);
        if (table.partitioning)
            visit(table.partitioning->partitions);
    }
    visit(schema.storedViews);
    for (auto &view : schema.storedViews)
        visit(view.indexes);
    visit(schema.enums);
    visit(schema.domains);
    for (auto &domain : schema.domains)
        visit(domain.checks);
    visit(schema.sequences);
    visit(schema.events);
}

template<typename Item>
Diagnostics repeatedVariants(const QList<Item> &items)
{
    Diagnostics problems;
    if constexpr (requires(Item item) { item.name; }) {
        for (const Item &item : items) {
            if (!item.declared.gate.isEmpty() && findNamed(items, item.name) != &item)
                problems << error("gate.ambiguous",
                                  Tr::tr("More than one variant of this name applies here."),
                                  item.declared.location);
        }
    }
    return problems;
}

template<typename Item>
void keepFirstVariants(QList<Item> &items)
{
    if constexpr (requires(Item item) { item.name; }) {
        for (qsizetype i = items.size() - 1; i > 0; --i) {
            if (!items[i].declared.gate.isEmpty() && findNamed(items, items[i].name) != &items[i])
                items.removeAt(i);
        }
    }
}

QMap<QString, SourceLocation> gatesOf(const Schema &schema, const QList<ScriptFolder> &folders)
{
    QMap<QString, SourceLocation> gates;
    const auto collect = [&gates](const auto &items) {
        for (const auto &item : items) {
            if (!item.declared.gate.isEmpty())
                gates.insert(item.declared.gate, item.declared.location);
        }
    };
    forEachGatedList(schema, collect);
    collect(folders);
    return gates;
}

GateVerdicts recalledVerdicts(const Session &session, const QMap<QString, SourceLocation> &gates)
{
    const QMap<QString, bool> known =
        session.snapshot() ? session.snapshot()->answers.gates : QMap<QString, bool>();
    GateVerdicts verdicts;
    for (const auto &[gate, location] : gates.asKeyValueRange()) {
        const auto wasOpen = known.constFind(withoutSecrets(gate, session.tokens()));
        if (wasOpen != known.cend())
            (*wasOpen ? verdicts.open : verdicts.closed) << gate;
        else
            verdicts.failures << error("gate.unknown", Tr::tr("There is no database to ask."),
                                       location);
    }
    return verdicts;
}

} // namespace

Result<GateVerdicts> evaluateGates(const Session &session, const Schema &schema,
                                   const QList<ScriptFolder> &folders)
{
    const QMap<QString, SourceLocation> gates = gatesOf(schema, folders);
    const QStringList texts = gates.keys();
    if (!session.isConnected())
        return recalledVerdicts(session, gates);
    GateVerdicts verdicts;

    QList<Probe> probes;
    for (const QString &gate : texts)
        probes << Probe{session.renderer().gateSql(session.resolved(gate))};
    const QList<Result<Rows>> answers = session.connection().probe(probes);
    for (qsizetype i = 0; i < texts.size(); ++i) {
        if (Fault::isCircumstantial(answers[i].diagnostics()))
            return answers[i].diagnostics();
        if (!answers[i].ok())
            verdicts.failures << error("gate.failed",
                                       Tr::tr("ShouldApplyExpression failed: %1")
                                           .arg(answers[i].diagnostics().first().message),
                                       gates[texts[i]]);
        else
            (isTruthy(*answers[i]) ? verdicts.open : verdicts.closed) << texts[i];
    }
    return verdicts;
}

Result<Schema> withoutGated(Schema schema, const GateVerdicts &verdicts)
{
    const QSet<QString> &closed = verdicts.closed;
    if (!closed.isEmpty()) {
        forEachGatedList(schema, [&closed](auto &items) {
            items.removeIf([&](const auto &item) { return closed.contains(item.declared.gate); });
        });
    }
    if (!verdicts.failures.isEmpty())
        forEachGatedList(schema, [](auto &items) { keepFirstVariants(items); });
    Diagnostics problems;
    forEachGatedList(std::as_const(schema),
                     [&problems](const auto &items) { problems << repeatedVariants(items); });
    if (!problems.isEmpty())
        return problems;
    return schema;
}

} // namespace Quench
