#include "ui/forms/object_editor.h"

#include "engine/base/tr.h"
#include "engine/dialects/rules_registry.h"
#include "engine/edit/pickers.h"
#include "engine/edit/renaming.h"
#include "ui/document/document_store.h"
#include "ui/package/package_session.h"

namespace Quench::Ui {

ObjectEditor::ObjectEditor(Document &document, ObjectKind kind, DocumentStore &store,
                           PackageSession &session)
    : m_document(document)
    , m_kind(kind)
    , m_store(store)
    , m_session(session)
    , m_rules(rulesFor(session.package().product.platform))
    , m_problems(session.problemsOf(document.path()))
{
    connect(&document, &Document::textChanged, this, &ObjectEditor::changed);
    connect(&session, &PackageSession::problemsChanged, this, [this] {
        m_problems = m_session.problemsOf(m_document.path());
        emit problemsChanged();
    });
}

const JsonValue *ObjectEditor::find(const JsonPath &path) const
{
    return m_document.json() ? m_document.json()->find(path) : nullptr;
}

QString ObjectEditor::text(const FieldPlace &place) const
{
    return m_document.json() ? fieldText(*m_document.json(), place, m_rules) : QString();
}

QStringList ObjectEditor::suggestions(const FieldPlace &place) const
{
    const JsonText *json = m_document.json();
    return json ? suggestionsFor(*json, place, pickerSource()) : QStringList();
}

PickerSource ObjectEditor::pickerSource() const
{
    return {m_session.edited(), m_document.path(), m_rules};
}

EditBasis ObjectEditor::basis()
{
    if (m_savedText != m_document.stored().text) {
        m_savedText = m_document.stored().text;
        const Result<JsonText> saved = JsonText::parse(m_savedText);
        m_saved = saved.ok() ? std::optional(*saved) : std::nullopt;
    }
    return {m_rules, m_saved ? &*m_saved : nullptr};
}

void ObjectEditor::write(const FieldPlace &place, const QString &text, Gesture gesture)
{
    const QString label = Tr::tr("Changing %1").arg(place.property->label);
    if (isRenamingField(place)) {
        rename(label, place, text, gesture);
        return;
    }
    const auto change = [&](JsonText &json) {
        if (place.property->refers == Format::Refers::RelatedTable)
            chooseRelatedTable(json, place, text, pickerSource(), basis());
        else
            setField(json, place, text, basis());
    };
    m_document.editJson(label, change, gesture);
}

// Each key renames anew from the texts as they were before the first, so that a name which is
// passed on the way leaves no trace.
void ObjectEditor::rename(const QString &label, const FieldPlace &place, const QString &name,
                          Gesture gesture)
{
    if (isReadOnly())
        return;
    std::optional<Renaming> renaming;
    bool isTaken = false;
    const auto change = [&](JsonText &json) {
        isTaken = isNameTaken(json, place, name, m_rules);
        renaming = renameInTable(json, place, name, basis());
    };
    m_document.editJson(label, change, gesture);

    if (std::exchange(m_renaming, gesture) != gesture)
        m_followers.clear();
    if (renaming)
        m_followers += filesToFollow(*renaming);
    m_followers.removeDuplicates();
    m_followers.removeAll(m_document.path());
    QStringList missed;
    for (const QString &file : std::as_const(m_followers)) {
        if (!follow(file, renaming, label, gesture))
            missed << file;
    }
    if (renaming && !renaming->lostOldName.isEmpty())
        emit oldNameReplaced(place.sibling("OldName", platform()), renaming->lostOldName);
    if (renaming)
        tellOfRename(*renaming, missed, gesture);
    else
        emit noticed(isTaken ? Tr::tr("The table has a column %1 already.").arg(name) : QString());
}

// A table that is not on disk as it is here may refer to it too.
QStringList ObjectEditor::filesToFollow(const Renaming &renaming) const
{
    const Package &package = m_session.package();
    const Template *owner = templateHolding(package, m_document.path());
    if (!owner)
        return {};
    QStringList files = filesReferringTo(package, m_document.path(), renaming.table, m_rules);
    for (const QString &file : m_store.unsavedFiles()) {
        if (templateHolding(package, file) == owner
            && kindOfFile(package, file) == ObjectKind::Table)
            files << file;
    }
    const Table table = tableOfFile(m_session.edited(), m_document.path());
    for (const Delivery &delivery :
         renaming.column.isEmpty() ? QList<Delivery>() : table.deliveries)
        files << delivery.contentFile;
    return files;
}

bool ObjectEditor::follow(const QString &file, const std::optional<Renaming> &renaming,
                          const QString &label, Gesture gesture)
{
    const Result<Document *> opened = m_store.open(file);
    if (!opened.ok() || (*opened)->isReadOnly() || !(*opened)->json())
        return false;
    bool followed = true;
    const auto change = [&](JsonText &json) {
        if (renaming && kindOfFile(m_session.package(), file) == ObjectKind::Table)
            followInTable(json, *renaming, m_rules);
        else if (renaming)
            followed = followInRows(json, *renaming, m_rules);
    };
    (*opened)->editJson(label, change, gesture);
    m_document.link(gesture, **opened);
    return followed;
}

void ObjectEditor::tellOfRename(const Renaming &renaming, const QStringList &missed,
                                Gesture gesture)
{
    QStringList sentences;
    if (!missed.isEmpty())
        sentences << Tr::tr("Change the name yourself in %1.").arg(missed.join(", "));
    if (renaming.table.schema != renaming.newTable.schema)
        sentences << Tr::tr("In another schema it is a new table: its rows do not move.");
    if (const qsizetype others = m_document.partnerCount(gesture); others > 0) {
        sentences << counted(
            others, Tr::tr("Also renamed in %1 other file, which is saved with this one."),
            Tr::tr("Also renamed in %1 other files, which are saved with this one."));
    }
    if (renaming.wasSaved)
        sentences << Tr::tr("Scripts that use the old name are not changed.");
    emit noticed(sentences.join(' '));
}

// Where an object is on one line, only the message tells its fields apart.
Diagnostics ObjectEditor::problemsOf(const FieldPlace &place) const
{
    const JsonValue *object = find(place.object);
    const JsonValue *value = find(place.path());
    Diagnostics own = m_problems;
    own.removeIf([&](const Diagnostic &problem) {
        const int line = problem.location.line;
        if (object && line == object->line)
            return !problem.message.contains('"' + place.key() + '"');
        return !value || line != value->line;
    });
    return own;
}

Diagnostics ObjectEditor::problemsWithin(const JsonPath &path) const
{
    const JsonValue *value = m_problems.isEmpty() ? nullptr : find(path);
    if (!value)
        return {};
    const int lastLine = m_document.json()->lastLineOf(*value);
    Diagnostics within = m_problems;
    within.removeIf([&](const Diagnostic &problem) {
        return problem.location.line < value->line || problem.location.line > lastLine;
    });
    return within;
}

} // namespace Quench::Ui
