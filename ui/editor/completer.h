#pragma once

#include "ui/editor/suggestions.h"

#include <QPointer>
#include <QStandardItemModel>

class QKeyEvent;

namespace Quench::Ui {

class CodeEditor;
class ItemView;
class PackageSession;

// Completes tokens after "{{", and in SQL the names of tables and columns: unasked after a dot or
// a word like FROM, and anywhere on Ctrl+Space. The editor owns it:
//     new Completer(*editor, session, file);
class Completer : public QObject
{
public:
    // `file` is the package's file that the text belongs to.
    Completer(CodeEditor &editor, const PackageSession &session, QString file);
    ~Completer() override;
    Q_DISABLE_COPY_MOVE(Completer)

protected:
    bool eventFilter(QObject *watched, QEvent *event) override;

private:
    bool isOpen() const;
    bool takeKey(const QKeyEvent &key);
    void suggest(bool asked);
    void createList();
    void showList();
    void choose(int row);
    void dismiss();

    CodeEditor &m_editor;
    const PackageSession &m_session;
    QString m_file;
    Suggestions m_suggestions;
    QStandardItemModel m_model;
    QPointer<ItemView> m_list; // A child of the window, so that a small editor does not clip it.
};

} // namespace Quench::Ui
