#include "engine/undo/script_undo.h"

#include "engine/base/tr.h"
#include "engine/diff/sql_names.h"
#include "engine/store/stored_names.h"
#include "engine/undo/reversal.h"

#include <map>

namespace Quench {
namespace {

bool hangsOnTables(const ScriptedObject &object)
{
    using enum ScriptKind;
    return QList{View, Trigger, Rule, DdlTrigger, Attachment, Settings}.contains(object.kind);
}

bool isRoutine(const ScriptedObject &object)
{
    using enum ScriptKind;
    return QList{Function, TriggerFunction, WindowFunction, Procedure, Aggregate}.contains(
        object.kind);
}

bool isSameObject(const ScriptedObject &object, const Dependent &dependent)
{
    if (object.kind == ScriptKind::View)
        return dependent.kind == DependentKind::View && dependent.object == object.name;
    if (object.kind == ScriptKind::Trigger || object.kind == ScriptKind::Rule)
        return dependent.name == object.name.name
               && object.qualifier.endsWith(dependent.object.name);
    return isRoutine(object) && dependent.kind == DependentKind::Routine
           && dependent.object == object.name;
}

// The diff has the policies in hand.
bool isScriptsOwn(const Dependent &dependent)
{
    using enum DependentKind;
    return !dependent.dropSql.isEmpty()
           && QList{View, StoredView, Trigger, Rule, Routine}.contains(dependent.kind);
}

QList<Dependent> innermostFirst(const QList<Dependent> &dependents)
{
    QHash<ObjectName, qsizetype> positions;
    for (qsizetype i = 0; i < dependents.size(); ++i)
        positions.insert(dependents[i].usedAs, i);
    Prerequisites prerequisites(dependents.size());
    for (qsizetype i = 0; i < dependents.size(); ++i) {
        for (const Reference &use : dependents[i].uses) {
            if (positions.contains(use.relation))
                prerequisites[i] << positions[use.relation];
        }
    }
    QList<Dependent> ordered;
    for (const qsizetype position : orderedNodes(prerequisites))
        ordered << dependents[position];
    return ordered;
}

QHash<QString, const Dependent *> byDescription(const QList<Dependent> &dependents)
{
    QHash<QString, const Dependent *> index;
    for (const Dependent &dependent : dependents)
        index.insert(dependent.description, &dependent);
    return index;
}

Step undoStep(Stage stage, StepAction action, const QString &what, const QStringList &statements)
{
    return {.stage = stage,
            .action = action,
            .summary =
                (action == StepAction::Drop ? Tr::tr("Drop %1") : Tr::tr("Restore %1")).arg(what),
            .statements = statements};
}

QString describedObject(const ScriptedObject &object)
{
    return Stored::storedName(object.kind) + ' ' + object.name.toText();
}

// A routine cannot be replaced by one that returns something else.
QString resultOf(const ScriptedObject &routine)
{
    const qsizetype start = routine.sql.indexOf("\n RETURNS ");
    return start < 0 ? QString() : routine.sql.mid(start + 1).section('\n', 0, 0);
}

class ScriptUndoer
{
public:
    explicit ScriptUndoer(UndoSides &sides)
        : m_sides(sides)
        , m_rules(sides.session.rules())
    {
    }

    ScriptUndo run();

private:
    void compareScripts();
    void addNewTypes();
    template<typename Object>
    void addNew(QList<Object> Schema::*list, const QString &keyword, ScriptKind kind);
    void findDependentsToLift();
    void findDependentsToRestore();
    void forgetLifted();
    QList<ScriptedObject> take(QList<ScriptedObject> &objects,
                               const std::function<bool(const ScriptedObject &)> &wanted) const;
    QList<Step> dropSteps(Stage stage, const QList<ScriptedObject> &objects);
    QList<Step> restoreSteps(Stage stage, const QList<ScriptedObject> &objects) const;

    UndoSides &m_sides;
    const PlatformRules &m_rules;
    QList<ScriptedObject> m_new;
    QList<ScriptedObject> m_lost;
    QList<ScriptedObject> m_changed; // As they were.
    QList<Dependent> m_lifted;
    QList<Dependent> m_restored;
    ScriptUndo m_undo;
};

void ScriptUndoer::compareScripts()
{
    std::map<std::tuple<ScriptKind, ObjectName, QString>, ScriptedObject> unmatched;
    for (const ScriptedObject &now : std::as_const(m_sides.after.inventory.scripted))
        unmatched[{now.kind, now.name, now.qualifier}] = now;
    for (ScriptedObject old : std::as_const(m_sides.before.inventory.scripted)) {
        const auto now = unmatched.extract({old.kind, old.name, old.qualifier});
        if (now.empty()) {
            m_lost << old;
        } else if (now.mapped().sql == old.sql) {
            continue;
        } else if (isRoutine(old) || hangsOnTables(old)) {
            if (resultOf(old) != resultOf(now.mapped()))
                old.sql.prepend(old.dropSql + ";\n");
            m_changed << old;
        } else {
            m_undo.remarks << notRestored(describedObject(old),
                                          Tr::tr("It has changed, and stays as it is."),
                                          Tr::tr("It was: %1").arg(old.sql));
        }
    }
    for (const auto &[key, object] : unmatched)
        m_new << object;
}

template<typename Object>
void ScriptUndoer::addNew(QList<Object> Schema::*list, const QString &keyword, ScriptKind kind)
{
    const Schema &now = m_sides.after.inventory.catalog.schema;
    const QSet<ObjectName> ofColumns = columnSequencesOf(now);
    for (const Object &object : now.*list) {
        if (findNamed(std::as_const(m_sides.before.inventory.catalog.schema).*list, object.name))
            continue;
        ScriptedObject made{.kind = kind};
        if constexpr (std::is_same_v<Object, ScheduledEvent>)
            made.name.name = object.name;
        else
            made.name = object.name;
        if constexpr (std::is_same_v<Object, DomainType>)
            made.sql = object.type + ' ' + object.defaultSql;
        const QString schema =
            made.name.schema.isEmpty() ? "" : m_rules.quoteName(made.name.schema) + '.';
        made.dropSql =
            "DROP " + keyword + " IF EXISTS " + schema + m_rules.quoteName(made.name.name);
        if (!ofColumns.contains(made.name))
            m_new << made;
    }
}

// A quench never drops these, so no dialect renders it. Each exists on one platform only.
void ScriptUndoer::addNewTypes()
{
    addNew(&Schema::enums, "TYPE", ScriptKind::Type);
    addNew(&Schema::domains, "DOMAIN", ScriptKind::Type);
    addNew(&Schema::sequences, "SEQUENCE", ScriptKind::Sequence);
    addNew(&Schema::events, "EVENT", ScriptKind::Procedure);
}

// Those that are new or redefined, and all that stands on them.
void ScriptUndoer::findDependentsToLift()
{
    const auto former = byDescription(m_sides.before.dependents);
    QSet<ObjectName> gone;
    for (const Dependent &now : innermostFirst(m_sides.after.dependents)) {
        const Dependent *old = former.value(now.description);
        const bool differs = isScriptsOwn(now) && (!old || old->createSql != now.createSql);
        const auto isGone = [&gone](const Reference &use) { return gone.contains(use.relation); };
        if (now.dropSql.isEmpty() || (!differs && std::ranges::none_of(now.uses, isGone)))
            continue;
        m_lifted.prepend(now);
        if (!now.usedAs.name.isEmpty())
            gone << now.usedAs;
    }
}

void ScriptUndoer::findDependentsToRestore()
{
    const auto present = byDescription(m_sides.after.dependents);
    const auto lifted = byDescription(m_lifted);
    for (const Dependent &old : innermostFirst(m_sides.before.dependents)) {
        if (lifted.contains(old.description)
            || (isScriptsOwn(old) && !present.contains(old.description)))
            m_restored << old;
    }
}

void ScriptUndoer::forgetLifted()
{
    for (const Dependent &lifted : m_lifted + m_restored) {
        const auto isIt = [&lifted](const ScriptedObject &one) {
            return isSameObject(one, lifted);
        };
        const auto isItsView = [&lifted](const StoredView &view) {
            return lifted.isRelation() && view.name == lifted.object;
        };
        // A routine's overloads share its name, and their scripts do no harm.
        if (lifted.kind != DependentKind::Routine) {
            m_new.removeIf(isIt);
            m_changed.removeIf(isIt);
        }
        m_lost.removeIf(isIt);
        m_sides.before.inventory.catalog.schema.storedViews.removeIf(isItsView);
        m_sides.after.inventory.catalog.schema.storedViews.removeIf(isItsView);
        m_sides.after.dependents.removeIf(
            [&lifted](const Dependent &one) { return one.description == lifted.description; });
    }
}

// Each after those that it uses.
QList<ScriptedObject>
ScriptUndoer::take(QList<ScriptedObject> &objects,
                   const std::function<bool(const ScriptedObject &)> &wanted) const
{
    QList<ScriptedObject> taken;
    std::ranges::copy_if(std::as_const(objects), std::back_inserter(taken), wanted);
    objects.removeIf(wanted);
    return inOrderOfUse(taken, &ScriptedObject::sql, m_rules);
}

QList<Step> ScriptUndoer::dropSteps(Stage stage, const QList<ScriptedObject> &objects)
{
    QList<Step> steps;
    for (const ScriptedObject &object : objects) {
        const bool goesWithTable =
            object.kind == ScriptKind::Attachment
            || !findNamed(std::as_const(m_sides.before.inventory.catalog.schema.tables),
                          object.name);
        if (!object.dropSql.isEmpty())
            steps.prepend(
                undoStep(stage, StepAction::Drop, describedObject(object), {object.dropSql}));
        else if (!goesWithTable || !hangsOnTables(object))
            m_undo.remarks << notRestored(describedObject(object), Tr::tr("It is new, and stays."));
    }
    return steps;
}

QList<Step> ScriptUndoer::restoreSteps(Stage stage, const QList<ScriptedObject> &objects) const
{
    QList<Step> steps;
    for (const ScriptedObject &object : objects) {
        const Result<QList<Batch>> batches = m_rules.split(object.sql, {});
        QStringList statements;
        for (const Batch &batch : batches.ok() ? *batches : QList{Batch{object.sql}})
            statements << batch.sql;
        steps << undoStep(stage, StepAction::Create, describedObject(object), statements);
    }
    return steps;
}

ScriptUndo ScriptUndoer::run()
{
    compareScripts();
    addNewTypes();
    findDependentsToLift();
    findDependentsToRestore();
    forgetLifted();
    const auto isOf = [](ScriptKind kind) {
        return [kind](const ScriptedObject &object) { return object.kind == kind; };
    };

    QList<Step> &before = m_undo.beforeTables;
    for (const Dependent &lifted : std::as_const(m_lifted))
        before << undoStep(Stage::Before, StepAction::Drop, lifted.description, {lifted.dropSql});
    before << dropSteps(Stage::Before, take(m_new, hangsOnTables));
    before << restoreSteps(Stage::Before, take(m_lost, isOf(ScriptKind::Schema)));
    before << restoreSteps(Stage::Before, take(m_lost, isOf(ScriptKind::Extension)));
    before << restoreSteps(Stage::Before, take(m_lost, std::not_fn(hangsOnTables)));

    QList<Step> &after = m_undo.afterTables;
    after << restoreSteps(Stage::After, take(m_changed, isRoutine));
    for (const Dependent &old : std::as_const(m_restored)) {
        after << undoStep(Stage::After, StepAction::Create, old.description,
                          old.createSql + old.indexSql + old.accessSql + old.detailSql);
    }
    m_lost << m_changed;
    after << restoreSteps(Stage::After, take(m_lost, hangsOnTables));

    const QList<ScriptedObject> schemas = take(m_new, isOf(ScriptKind::Schema));
    const QList<ScriptedObject> extensions = take(m_new, isOf(ScriptKind::Extension));
    after << dropSteps(Stage::After,
                       schemas + extensions + inOrderOfUse(m_new, &ScriptedObject::sql, m_rules));
    return m_undo;
}

} // namespace

ScriptUndo undoScripts(UndoSides &sides)
{
    return ScriptUndoer(sides).run();
}

} // namespace Quench
