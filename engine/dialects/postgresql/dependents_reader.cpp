#include "engine/base/tr.h"
#include "engine/dialects/postgresql/catalog_reader.h"
#include "engine/dialects/postgresql/sql_text.h"

namespace Quench::Postgres {
namespace {

using ObjectAddress = std::pair<QString, uint>; // A catalog and an oid in it.

struct FoundDependents
{
    QList<Dependent> list;
    QHash<ObjectAddress, qsizetype> positions;

    // Null for an object of another catalog that happens to have one of our oids.
    Dependent *find(Fields &fields)
    {
        const qsizetype position = positions.value({fields.text(), fields.oid()}, -1);
        return position < 0 ? nullptr : &list[position];
    }
};

FoundDependents collectUses(const Answer &answer)
{
    FoundDependents found;
    for (int row = 0; row < answer.rowCount(); ++row) {
        Fields fields = answer.row(row);
        const ObjectAddress address{fields.text(), fields.oid()};
        const Dependent described{.description = fields.text(),
                                  .usedAs = {QString(), fields.text()}};
        if (!found.positions.contains(address)) {
            found.positions.insert(address, found.list.size());
            found.list << described;
        }
        found.list[found.positions[address]].uses << Reference{
            {fields.text(), fields.text()}, fields.text(), fields.text(), fields.flag()};
    }
    return found;
}

void defineDependent(Dependent &dependent, Fields &fields)
{
    using enum DependentKind;
    static const QHash<char, DependentKind> kinds{{'v', View}, {'m', StoredView}, {'t', Trigger},
                                                  {'r', Rule}, {'p', Policy},     {'f', Routine}};
    dependent.kind = kinds.value(fields.letter(), Other);
    dependent.object = {fields.text(), fields.text()};
    dependent.name = fields.text();
    dependent.dropSql = fields.text();
    dependent.createSql = QStringList{fields.text()};
    dependent.detailSql = fields.list();
    if (!dependent.isRelation())
        return;
    dependent.indexSql = fields.list();
    dependent.holdsRows = fields.flag();
    dependent.usedAs = dependent.object;
    // The server describes a view by its rule, which also counts as a use of the view.
    dependent.description =
        (dependent.kind == View ? "view " : "materialized view ") + dependent.object.toText();
    dependent.uses.removeIf([&](const Reference &use) { return use.relation == dependent.object; });
}

void readDefinitions(const Answer &answer, FoundDependents &found)
{
    for (int row = 0; row < answer.rowCount(); ++row) {
        Fields fields = answer.row(row);
        if (Dependent *dependent = found.find(fields))
            defineDependent(*dependent, fields);
    }
}

void readAccess(const Answer &answer, FoundDependents &found)
{
    for (int row = 0; row < answer.rowCount(); ++row) {
        Fields fields = answer.row(row);
        if (Dependent *dependent = found.find(fields))
            dependent->accessSql << fields.text();
    }
}

QList<Dependent> columnSettingsOf(const Answer &answer)
{
    QList<Dependent> all;
    for (int row = 0; row < answer.rowCount(); ++row) {
        Fields fields = answer.row(row);
        Dependent settings{.kind = DependentKind::ColumnSettings,
                           .object = {fields.text(), fields.text()},
                           .name = fields.text(),
                           .createSql = fields.list()};
        settings.description = Tr::tr("the grants and settings of %1").arg(settings.name);
        settings.uses << Reference{settings.object, settings.name};
        all << settings;
    }
    return all;
}

} // namespace

Result<QList<Dependent>> readDependents(Wire &wire, const QList<ObjectName> &relations)
{
    const Result<QList<Answer>> uses =
        wire.readCatalog({{bundledQuery("dependent_uses"), schemasAndNames(relations)},
                          {bundledQuery("dependent_columns"), schemasAndNames(relations)}});
    if (!uses.ok())
        return uses.diagnostics();
    FoundDependents found = collectUses(uses->first());
    if (found.list.isEmpty())
        return columnSettingsOf(uses->last());

    QStringList oids;
    for (const ObjectAddress &address : found.positions.keys())
        oids << QString::number(address.second);
    const QList<QByteArray> parameters{arrayValue(oids)};
    const Result<QList<Answer>> answers =
        wire.readCatalog({{bundledQuery("dependent_views"), parameters},
                          {bundledQuery("dependent_parts"), parameters},
                          {bundledQuery("dependent_access"), parameters}});
    if (!answers.ok())
        return answers.diagnostics();
    readDefinitions(answers->at(0), found);
    readDefinitions(answers->at(1), found);
    readAccess(answers->at(2), found);
    return columnSettingsOf(uses->last()) + found.list;
}

} // namespace Quench::Postgres
