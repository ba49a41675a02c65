#pragma once

#include "engine/edit/fields.h"
#include "engine/package/object_kinds.h"
#include "ui/document/document.h"

namespace Quench {
struct PickerSource;
struct Renaming;
} // namespace Quench

namespace Quench::Ui {

class DocumentStore;
class PackageSession;

// What all the parts of one file's forms read and write through.
class ObjectEditor : public QObject
{
    Q_OBJECT

public:
    ObjectEditor(Document &document, ObjectKind kind, DocumentStore &store,
                 PackageSession &session);

    Document &document() const { return m_document; }
    PackageSession &session() const { return m_session; }
    ObjectKind kind() const { return m_kind; }
    const PlatformRules &rules() const { return m_rules; }
    Platform platform() const { return m_rules.platform(); }
    bool isReadOnly() const { return m_document.isReadOnly(); }

    const JsonValue *find(const JsonPath &path) const; // Null too while the text is not JSON.
    QString text(const FieldPlace &place) const;
    QStringList suggestions(const FieldPlace &place) const;

    // A rename also changes the documents that refer to the name.
    void write(const FieldPlace &place, const QString &text, Gesture gesture = newGesture());

    Diagnostics problemsOf(const FieldPlace &place) const;
    Diagnostics problemsWithin(const JsonPath &path) const;

signals:
    void changed();
    void problemsChanged();
    // After changed(). The user must say whether the earlier rename has been deployed.
    void oldNameReplaced(const Quench::FieldPlace &oldName, const QString &earlier);
    void noticed(const QString &message);

private:
    EditBasis basis();
    PickerSource pickerSource() const;
    void rename(const QString &label, const FieldPlace &place, const QString &name,
                Gesture gesture);
    QStringList filesToFollow(const Renaming &renaming) const;
    bool follow(const QString &file, const std::optional<Renaming> &renaming, const QString &label,
                Gesture gesture);
    void tellOfRename(const Renaming &renaming, const QStringList &missed, Gesture gesture);

    Document &m_document;
    ObjectKind m_kind;
    DocumentStore &m_store;
    PackageSession &m_session;
    const PlatformRules &m_rules;
    Diagnostics m_problems;
    QString m_savedText;
    std::optional<JsonText> m_saved;
    Gesture m_renaming{};
    QStringList m_followers; // Of that gesture.
};

} // namespace Quench::Ui
