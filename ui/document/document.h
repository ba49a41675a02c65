#pragma once

#include "engine/edit/json_text.h"
#include "ui/document/text_file.h"

#include <QObject>
#include <QPointer>

#include <functional>

namespace Quench::Ui {

// One thing that the user does, such as typing into a field. Its edits are undone as one, in all
// the documents that it changed.
enum class Gesture : quint64 {};

Gesture newGesture();

// A file of the package that is being edited: its text, its history, and how it stands to the disk.
class Document : public QObject
{
    Q_OBJECT

public:
    enum class OnDisk { Same, Changed, Gone };

    Document(QString path, TextFile stored);

    const QString &path() const { return m_path; }
    const QString &text() const { return m_text; }
    const TextFile &stored() const { return m_stored; } // As it was loaded or last saved.
    bool isModified() const { return m_text != m_stored.text; }
    bool isReadOnly() const { return !m_stored.readOnlyReason.isEmpty(); }
    const JsonText *json() const; // Null unless the text is JSON. Valid until the next change.

    // An edit replaces the last one if that was of the same gesture, so it should be made from
    // textBefore(). editJson() sees to that, and does nothing to a text that is not JSON.
    void edit(const QString &label, const QString &newText, Gesture gesture = newGesture());
    void editJson(const QString &label, const std::function<void(JsonText &)> &change,
                  Gesture gesture = newGesture());
    QString textBefore(Gesture gesture) const;

    // Has the gesture undone, redone and saved in both documents together.
    void link(Gesture gesture, Document &other);
    qsizetype partnerCount(Gesture gesture) const;
    QList<Document *> unsavedPartners() const;
    bool hasPartners() const;
    void undoInPartners(); // Takes back their share of the unsaved edits, and leaves this text.

    std::optional<QString> undoLabel() const; // Unset with nothing to undo.
    std::optional<QString> redoLabel() const;
    void undo();
    void redo();
    void discardEdits();

    OnDisk onDisk() const { return m_onDisk; }
    void setOnDisk(OnDisk state);
    void load(TextFile stored); // Takes its text too, as an edit that can be undone.
    void keepAlthoughGone();    // So that it counts as unsaved.
    void markSaved(const QByteArray &bytes);
    // Puts back unsaved text from an earlier run, whose file may have changed since.
    void recover(const QString &text, bool fileIsSame);
    bool isRecovered() const { return m_isRecovered && isModified(); }
    bool knowsStoredText() const { return m_knowsStoredText; }

signals:
    void textChanged();
    void partnerLeftBehind(const QString &file); // It was edited since, and kept a rename.
    void stateChanged();                         // Also after textChanged().

private:
    struct Step
    {
        QString label;
        Gesture gesture{};
        qsizetype offset = 0;
        QString removed;
        QString inserted;
        QList<QPointer<Document>> partners;
        quint64 bond =
            0; // The same in their steps. A gesture that goes on after a save makes a second step.
        bool isSaved = false; // A save ends the gesture.
    };

    bool continues(Gesture gesture) const;
    void record(const QString &label, const QString &newText, Gesture gesture);
    void setText(const QString &newText);

    QString m_path;
    TextFile m_stored;
    QString m_text;
    QList<Step> m_done;
    QList<Step> m_undone;
    OnDisk m_onDisk = OnDisk::Same;
    bool m_isRecovered = false;
    bool m_knowsStoredText = true;
    mutable std::optional<Result<JsonText>> m_json;
};

// Where two texts differ, once their common start and end are left out. It splits no character.
struct TextDifference
{
    qsizetype offset = 0;
    qsizetype oldLength = 0;
    qsizetype newLength = 0;
};

TextDifference differenceBetween(QStringView before, QStringView after);

} // namespace Quench::Ui
