#include "ui/editor/editor_page.h"

#include "engine/base/tr.h"
#include "ui/common/banner.h"
#include "ui/common/icons.h"
#include "ui/common/plain_text.h"
#include "ui/common/saving.h"
#include "ui/common/views.h"
#include "ui/editor/code_editor.h"
#include "ui/editor/find_bar.h"
#include "ui/editor/resolved_pane.h"
#include "ui/package/package_session.h"

#include <QBoxLayout>
#include <QFileInfo>
#include <QLabel>
#include <QPushButton>
#include <QSplitter>

namespace Quench::Ui {
namespace {

Language languageOf(const QString &path)
{
    return path.endsWith(".sql", Qt::CaseInsensitive) ? Language::Sql : Language::Json;
}

} // namespace

EditorPage::EditorPage(QString path, TextFile stored, PackageSession &session,
                       TargetChoice &targets)
    : m_path(std::move(path))
    , m_session(session)
    , m_editor(new CodeEditor(languageOf(m_path), session.package().product.platform))
    , m_find(new FindBar(*m_editor))
    , m_readOnly(new Banner)
    , m_conflict(new Banner)
    , m_reload(m_conflict->addButton(Tr::tr("Reload and Lose My Edits")))
    , m_position(faintLabel())
{
    m_editor->setAccessibleName(m_path);
    setFocusProxy(m_editor);
    layOut(targets);
    load(std::move(stored));
    showProblems();
    followDisk();

    connect(m_editor, &CodeEditor::modificationChanged, this, &Page::stateChanged);
    connect(m_editor, &CodeEditor::cursorPositionChanged, this, &EditorPage::showPosition);
    connect(m_reload, &QPushButton::clicked, this, &EditorPage::takeDiskVersion);
    connect(m_conflict->addButton(Tr::tr("Keep My Text")), &QPushButton::clicked, m_conflict,
            &QWidget::hide);
    connect(&session, &PackageSession::problemsChanged, this, &EditorPage::showProblems);
}

void EditorPage::layOut(TargetChoice &targets)
{
    QLabel *path = faintLabel(oneLine(m_path));
    path->setWordWrap(false);
    path->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    m_position->setWordWrap(false);
    path->setContentsMargins(8, 4, 8, 4);
    auto *source = new QWidget;
    QBoxLayout *sourceColumn = flushColumn(source);
    sourceColumn->addWidget(path);
    sourceColumn->addWidget(m_editor, 1);

    QBoxLayout *column = flushColumn(this);
    column->addWidget(m_readOnly);
    column->addWidget(m_conflict);
    if (languageOf(m_path) == Language::Sql) {
        auto *resolved = new ResolvedPane(*m_editor, m_path, m_session, targets);
        QSplitter *sides = thinSplitter(Qt::Horizontal, source, resolved);
        sides->setSizes({1000, 1000});
        column->addWidget(sides, 1);
    } else {
        column->addWidget(source, 1);
    }
    column->addWidget(m_find);
    m_position->setContentsMargins(8, 2, 8, 2);
    column->addWidget(m_position, 0, Qt::AlignRight);
}

// The session sees files come and go, but not a file that is rewritten in place.
void EditorPage::followDisk()
{
    m_settle.setSingleShot(true);
    m_settle.setInterval(200);
    connect(&m_watcher, &QFileSystemWatcher::fileChanged, &m_settle, qOverload<>(&QTimer::start));
    connect(&m_settle, &QTimer::timeout, &m_session, &PackageSession::reload);
    connect(&m_session, &PackageSession::changed, this, &EditorPage::checkDisk);
    if (!m_session.package().files->isArchive())
        m_watcher.addPath(absolutePath());
}

QString EditorPage::title() const
{
    return m_path.section('/', -1);
}

QIcon EditorPage::tabIcon() const
{
    return icon(languageOf(m_path) == Language::Sql ? "script" : "file", Tone::Faint);
}

bool EditorPage::isModified() const
{
    return m_editor->isModified();
}

bool EditorPage::save()
{
    if (!isModified())
        return true;
    if (!mayOverwrite())
        return false;
    const QString text = m_editor->content();
    const QByteArray bytes = encodeText(text, m_stored.format);
    const Result<TextFile> onDisk = readTextFile(*m_session.package().files, m_path);
    if (!onDisk.ok() || onDisk->bytes != bytes) {
        if (const Status written = writeAtomically(absolutePath(), bytes); !written.ok()) {
            showFailure(this, Tr::tr("%1 was not saved. Your edits are still here.").arg(title()),
                        written.errorText());
            return false;
        }
    }
    m_stored.bytes = bytes;
    m_stored.text = text;
    m_editor->setModified(false);
    m_conflict->hide();
    m_session.reload();
    return true;
}

bool EditorPage::mayOverwrite()
{
    const Result<TextFile> onDisk = readTextFile(*m_session.package().files, m_path);
    if (!onDisk.ok() && QFileInfo::exists(absolutePath())) {
        // Such as a link out of the package, which must not be written through.
        showFailure(this, Tr::tr("%1 was not saved. Your edits are still here.").arg(title()),
                    onDisk.errorText());
        return false;
    }
    if (!onDisk.ok() || onDisk->bytes == m_stored.bytes)
        return true;
    return ask(this, Tr::tr("Overwrite %1?").arg(title()),
               Tr::tr("Another program has changed it since you opened it. Saving replaces those "
                      "changes with your text."),
               QMessageBox::Save | QMessageBox::Cancel)
           == QMessageBox::Save;
}

void EditorPage::goTo(const SourceLocation &location)
{
    m_editor->goTo(location);
}

void EditorPage::startFind()
{
    m_find->start();
}

void EditorPage::load(TextFile stored)
{
    m_stored = std::move(stored);
    m_editor->setContent(m_stored.text);
    m_editor->setReadOnly(!m_stored.readOnlyReason.isEmpty());
    m_conflict->hide();
    m_readOnly->hide();
    if (m_editor->isReadOnly())
        m_readOnly->say(Tone::Accent, m_stored.readOnlyReason);
    showPosition();
    emit stateChanged();
}

void EditorPage::checkDisk()
{
    const PackageFiles &files = *m_session.package().files;
    Result<TextFile> onDisk = readTextFile(files, m_path);
    m_reload->setVisible(onDisk.ok());
    if (!onDisk.ok()) {
        m_conflict->say(Tone::Caution, Tr::tr("This file is no longer in the package."));
        return;
    }
    if (!files.isArchive())
        m_watcher.addPath(absolutePath()); // A watch ends when its file is replaced.
    if (onDisk->bytes == m_stored.bytes)
        m_conflict->hide();
    else if (isModified())
        m_conflict->say(Tone::Caution, Tr::tr("This file changed on disk while you edited it."));
    else
        load(std::move(*onDisk));
}

void EditorPage::takeDiskVersion()
{
    Result<TextFile> onDisk = readTextFile(*m_session.package().files, m_path);
    if (onDisk.ok())
        load(std::move(*onDisk));
    else
        m_conflict->say(Tone::Danger, onDisk.errorText());
}

void EditorPage::showProblems()
{
    Diagnostics own = m_session.problems();
    own.removeIf([this](const Diagnostic &problem) { return problem.location.file != m_path; });
    m_editor->setProblems(own);
}

void EditorPage::showPosition()
{
    int line = 0;
    int column = 0;
    m_editor->getCursorPosition(&line, &column);
    const QStringList facts{Tr::tr("Line %1, column %2").arg(line + 1).arg(column + 1),
                            m_stored.formatName(), m_editor->lineEndName()};
    m_position->setText(facts.join("  ·  "));
}

QString EditorPage::absolutePath() const
{
    return m_session.path() + '/' + m_path;
}

} // namespace Quench::Ui
