#include "engine/docs/diagram/request.h"

#include "engine/base/tr.h"
#include "engine/docs/diagram/layout.h"
#include "engine/docs/diagram/plan_marks.h"

#include <QMap>

namespace Quench {
namespace {

using ScopeKind = DiagramScope::Kind;

QString nameInScope(const DiagramBox &box, ScopeKind kind)
{
    if (kind == ScopeKind::Template)
        return box.templateFolder;
    return kind == ScopeKind::Category ? box.category : box.name.schema;
}

bool isInScope(const DiagramBox &box, const DiagramScope &scope)
{
    if (scope.kind == ScopeKind::Changed)
        return box.mark != ChangeMark::None;
    return scope.kind == ScopeKind::All
           || nameInScope(box, scope.kind).compare(scope.name, Qt::CaseInsensitive) == 0;
}

// Those that leave something out.
QList<DiagramScope> scopesOf(const Diagram &whole, bool hasPlan)
{
    QList<DiagramScope> scopes{DiagramScope()};
    if (hasPlan)
        scopes << DiagramScope{ScopeKind::Changed};
    for (const ScopeKind kind : {ScopeKind::Template, ScopeKind::Category, ScopeKind::Schema}) {
        QMap<QString, QString> names;
        for (const DiagramBox &box : whole.boxes)
            names.insert(nameInScope(box, kind).toCaseFolded(), nameInScope(box, kind));
        for (const QString &name : std::as_const(names)) {
            if (names.size() > 1 && !name.isEmpty())
                scopes << DiagramScope{kind, name};
        }
    }
    return scopes;
}

Diagram declaredTablesOf(const DocumentedSchema &schema)
{
    const Diagram all = diagramOf(schema);
    const auto isDeclared = [&schema](const DiagramBox &box) {
        return !schema.tables[box.table].implied;
    };
    return partOf(all, boxesWhere(all, isDeclared), Stubs::None);
}

// Drops a focus on a table that is gone.
Diagram partFor(const Diagram &whole, DiagramRequest &request)
{
    const BoxNumbers centre = boxesWhere(whole, [&request](const DiagramBox &box) {
        return request.focus && box.name == request.focus->table
               && box.templateFolder == request.focus->templateFolder;
    });
    if (!centre.isEmpty())
        return partOf(whole, neighbourhoodOf(whole, centre.first(), request.focus->steps),
                      Stubs::None);
    request.focus.reset();
    const auto isWanted = [&request](const DiagramBox &box) {
        return isInScope(box, request.scope);
    };
    return partOf(whole, boxesWhere(whole, isWanted), Stubs::OfParents);
}

} // namespace

QString DiagramScope::label() const
{
    switch (kind) {
    case Kind::Changed:
        return Tr::tr("Changed by the plan");
    case Kind::Template:
        return Tr::tr("Template %1").arg(name);
    case Kind::Category:
        return Tr::tr("Category %1").arg(name);
    case Kind::Schema:
        return Tr::tr("Schema %1").arg(name);
    case Kind::All:
        break;
    }
    return Tr::tr("All tables");
}

DiagramAnswer drawDiagram(const Package &package, const DiagramRequest &request,
                          const std::stop_token &stop)
{
    const DocumentedSchema schema = documentSchema(package);
    Diagram whole = declaredTablesOf(schema);
    if (request.plan)
        markChanges(whole, *request.plan);

    DiagramAnswer answer{.request = request,
                         .scopes = scopesOf(whole, request.plan != nullptr),
                         .allTables = whole.boxes.size()};
    if (!answer.scopes.contains(request.scope))
        answer.request.scope = {};
    answer.diagram = withDetail(partFor(whole, answer.request),
                                request.detail.value_or(DiagramDetail::AllColumns));
    answer.warnings = schema.omissions;
    answer.warnings << (request.detail ? layOut(answer.diagram, stop)
                                       : layOutToFit(answer.diagram, DiagramDetail::AllColumns,
                                                     request.room, stop));
    return answer;
}

} // namespace Quench
