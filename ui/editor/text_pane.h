#pragma once

#include "engine/base/diagnostic.h"
#include "ui/document/document.h"

#include <QTimer>
#include <QWidget>

class QLabel;

namespace Quench::Ui {

class CodeEditor;
class FindBar;
class PackageSession;
class TargetChoice;

// A document as text, with its problems, and for a script its resolved text beside it.
class TextPane : public QWidget
{
public:
    TextPane(Document &document, PackageSession &session, TargetChoice &targets);

    void goTo(const SourceLocation &location);
    void startFind();

private:
    void layOut(TargetChoice &targets);
    void passOnEdit();
    void showText();
    void showState();
    void showProblems();
    void showPosition();

    Document &m_document;
    PackageSession &m_session;
    CodeEditor *m_editor;
    FindBar *m_find;
    QLabel *m_position;

    Gesture m_typing{};
    qsizetype m_typedUpTo = -1;
    QTimer m_sameCommand; // Runs until the event that caused an edit is over.
    bool m_isSyncing = false;
    bool m_wasModified = false;
};

bool isScript(const QString &file);

} // namespace Quench::Ui
