#include "ui/document/document.h"

#include "engine/base/tr.h"

#include <algorithm>

namespace Quench::Ui {

Gesture newGesture()
{
    static quint64 last = 0;
    return Gesture(++last);
}

TextDifference differenceBetween(QStringView before, QStringView after)
{
    qsizetype start = std::ranges::mismatch(before, after).in1 - before.begin();
    if (start > 0 && before[start - 1].isHighSurrogate())
        --start;
    const QStringView oldRest = before.sliced(start);
    const QStringView newRest = after.sliced(start);
    qsizetype end =
        std::ranges::mismatch(oldRest.rbegin(), oldRest.rend(), newRest.rbegin(), newRest.rend())
            .in1
        - oldRest.rbegin();
    if (end > 0 && oldRest[oldRest.size() - end].isLowSurrogate())
        --end;
    return {start, oldRest.size() - end, newRest.size() - end};
}

Document::Document(QString path, TextFile stored)
    : m_path(std::move(path))
    , m_stored(std::move(stored))
    , m_text(m_stored.text)
{
}

const JsonText *Document::json() const
{
    if (!m_json)
        m_json = JsonText::parse(m_text, m_path);
    return m_json->ok() ? &**m_json : nullptr;
}

void Document::edit(const QString &label, const QString &newText, Gesture gesture)
{
    if (!isReadOnly())
        record(label, newText, gesture);
}

void Document::editJson(const QString &label, const std::function<void(JsonText &)> &change,
                        Gesture gesture)
{
    Result<JsonText> edited = JsonText::parse(textBefore(gesture));
    if (!edited.ok())
        return;
    change(*edited);
    edit(label, edited->text(), gesture);
}

bool Document::continues(Gesture gesture) const
{
    return !m_done.isEmpty() && m_done.last().gesture == gesture && !m_done.last().isSaved;
}

QString Document::textBefore(Gesture gesture) const
{
    if (!continues(gesture))
        return m_text;
    const Step &last = m_done.last();
    return QString(m_text).replace(last.offset, last.inserted.size(), last.removed);
}

void Document::record(const QString &label, const QString &newText, Gesture gesture)
{
    if (newText == m_text)
        return;
    const QString before = textBefore(gesture);
    Step step = continues(gesture)
                    ? m_done.takeLast()
                    : Step{.label = label, .gesture = gesture, .bond = quint64(newGesture())};
    if (newText != before) {
        const TextDifference difference = differenceBetween(before, newText);
        step.offset = difference.offset;
        step.removed = before.mid(difference.offset, difference.oldLength);
        step.inserted = newText.mid(difference.offset, difference.newLength);
        m_done << step;
    }
    m_undone.clear();
    setText(newText);
}

void Document::link(Gesture gesture, Document &other)
{
    if (!continues(gesture) || !other.continues(gesture))
        return;
    if (!m_done.last().partners.contains(&other))
        m_done.last().partners << &other;
    other.m_done.last().partners = {this};
    other.m_done.last().bond = m_done.last().bond;
}

qsizetype Document::partnerCount(Gesture gesture) const
{
    return continues(gesture) ? m_done.last().partners.size() : 0;
}

QList<Document *> Document::unsavedPartners() const
{
    QList<Document *> partners;
    for (const Step &step : m_done + m_undone) {
        for (Document *partner : step.partners) {
            if (!step.isSaved && partner && partner->isModified() && !partners.contains(partner))
                partners << partner;
        }
    }
    return partners;
}

bool Document::hasPartners() const
{
    return std::ranges::any_of(m_done + m_undone,
                               [](const Step &step) { return !step.partners.isEmpty(); });
}

void Document::undoInPartners()
{
    for (auto step = m_done.rbegin(); step != m_done.rend() && !step->isSaved; ++step) {
        for (Document *partner : std::exchange(step->partners, {})) {
            if (!partner || partner->m_done.isEmpty() || partner->m_done.last().bond != step->bond)
                continue;
            partner->m_done.last().partners.clear();
            partner->undo();
        }
    }
}

std::optional<QString> Document::undoLabel() const
{
    return m_done.isEmpty() || isReadOnly() ? std::nullopt : std::optional(m_done.last().label);
}

std::optional<QString> Document::redoLabel() const
{
    return m_undone.isEmpty() || isReadOnly() ? std::nullopt : std::optional(m_undone.last().label);
}

// A partner that has been edited since keeps its share, which it can undo in its turn.
void Document::undo()
{
    if (!undoLabel())
        return;
    Step step = m_done.takeLast();
    step.isSaved = false;
    m_undone << step;
    setText(QString(m_text).replace(step.offset, step.inserted.size(), step.removed));
    for (Document *partner : std::as_const(step.partners)) {
        if (partner && !partner->m_done.isEmpty() && partner->m_done.last().bond == step.bond)
            partner->undo();
        else if (partner && std::ranges::count(partner->m_done, step.bond, &Step::bond) > 0)
            emit partnerLeftBehind(partner->path());
    }
}

void Document::redo()
{
    if (!redoLabel())
        return;
    Step step = m_undone.takeLast();
    step.isSaved = false;
    m_done << step;
    setText(QString(m_text).replace(step.offset, step.removed.size(), step.inserted));
    for (Document *partner : std::as_const(step.partners)) {
        if (partner && !partner->m_undone.isEmpty() && partner->m_undone.last().bond == step.bond)
            partner->redo();
    }
}

// Undoing first takes back what a rename did to other documents.
void Document::discardEdits()
{
    while (isModified() && undoLabel() && !m_done.last().isSaved)
        undo();
    record(Tr::tr("Discard"), m_stored.text, newGesture());
}

void Document::setOnDisk(OnDisk state)
{
    if (std::exchange(m_onDisk, state) != state)
        emit stateChanged();
}

void Document::load(TextFile stored)
{
    m_stored = std::move(stored);
    record(Tr::tr("Reload"), m_stored.text, newGesture());
    markSaved(m_stored.bytes);
}

void Document::keepAlthoughGone()
{
    m_stored.text.clear();
    m_stored.bytes.clear();
    emit stateChanged();
}

void Document::markSaved(const QByteArray &bytes)
{
    m_stored.bytes = bytes;
    m_stored.text = m_text;
    m_onDisk = OnDisk::Same;
    m_isRecovered = false;
    m_knowsStoredText = true;
    for (QList<Step> *steps : {&m_done, &m_undone}) {
        for (Step &step : *steps)
            step.isSaved = true;
    }
    emit stateChanged();
}

void Document::recover(const QString &text, bool fileIsSame)
{
    m_isRecovered = true;
    m_knowsStoredText = fileIsSame;
    if (!fileIsSame)
        m_onDisk = OnDisk::Changed;
    record(Tr::tr("Recovery"), text, newGesture());
}

void Document::setText(const QString &newText)
{
    m_text = newText;
    m_json.reset();
    emit textChanged();
    emit stateChanged();
}

} // namespace Quench::Ui
