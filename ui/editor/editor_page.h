#pragma once

#include "ui/common/page.h"
#include "ui/editor/text_file.h"

#include <QFileSystemWatcher>
#include <QTimer>

class QLabel;
class QPushButton;

namespace Quench::Ui {

class Banner;
class CodeEditor;
class FindBar;
class PackageSession;
class TargetChoice;

// Any file of the package, as text.
class EditorPage : public Page
{
    Q_OBJECT

public:
    EditorPage(QString path, TextFile stored, PackageSession &session, TargetChoice &targets);

    QString title() const override;
    QIcon tabIcon() const override;
    QString file() const override { return m_path; }
    bool isModified() const override;
    bool save() override;
    void goTo(const SourceLocation &location) override;
    void startFind() override;

private:
    void layOut(TargetChoice &targets);
    void followDisk();
    void load(TextFile stored);
    void checkDisk();
    void takeDiskVersion();
    bool mayOverwrite();
    void showProblems();
    void showPosition();
    QString absolutePath() const;

    QString m_path;
    TextFile m_stored; // What the text was loaded from or last saved as.
    PackageSession &m_session;
    QFileSystemWatcher m_watcher;
    QTimer m_settle;
    CodeEditor *m_editor;
    FindBar *m_find;
    Banner *m_readOnly;
    Banner *m_conflict;
    QPushButton *m_reload;
    QLabel *m_position;
};

} // namespace Quench::Ui
