#include "ui/document/document_page.h"

#include "engine/base/tr.h"
#include "ui/common/banner.h"
#include "ui/common/views.h"
#include "ui/document/document_store.h"

#include <QBoxLayout>
#include <QKeyEvent>
#include <QPushButton>

namespace Quench::Ui {
namespace {

constexpr auto undoFilterName = "undoThroughDocument";

// Text widgets claim these keys for a history of their own.
class UndoKeyFilter : public QObject
{
public:
    using QObject::QObject;

protected:
    bool eventFilter(QObject * /*watched*/, QEvent *event) override
    {
        if (event->type() != QEvent::ShortcutOverride && event->type() != QEvent::KeyPress)
            return false;
        const auto *key = static_cast<QKeyEvent *>(event);
        return key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo)
               || key->keyCombination() == (Qt::CTRL | Qt::Key_Y);
    }
};

} // namespace

DocumentPage::DocumentPage(Document &document, DocumentStore &store)
    : m_document(document)
    , m_store(store)
    , m_column(flushColumn(this))
    , m_notice(new Banner)
    , m_conflict(new Banner)
    , m_reload(m_conflict->addButton(Tr::tr("Reload and Lose My Edits")))
{
    m_column->addWidget(m_notice);
    m_column->addWidget(m_conflict);
    connect(&document, &Document::stateChanged, this, &DocumentPage::showState);
    connect(m_reload, &QPushButton::clicked, this, [this] { m_store.takeDiskVersion(m_document); });
    connect(m_conflict->addButton(Tr::tr("Keep My Text")), &QPushButton::clicked, this, [this] {
        m_keepsText = true;
        if (m_document.onDisk() == Document::OnDisk::Gone)
            m_document.keepAlthoughGone();
        showState();
    });
    showState();
}

void DocumentPage::setBody(QWidget *body)
{
    m_column->addWidget(body, 1);
    setFocusProxy(body);
}

QString DocumentPage::title() const
{
    return file().section('/', -1);
}

QString DocumentPage::file() const
{
    return m_document.path();
}

bool DocumentPage::isModified() const
{
    return m_document.isModified();
}

bool DocumentPage::save()
{
    return m_store.save(m_document);
}

void DocumentPage::showState()
{
    if (m_document.isReadOnly())
        m_notice->say(Tone::Accent, m_document.stored().readOnlyReason);
    else if (m_document.isRecovered())
        m_notice->say(Tone::Accent,
                      Tr::tr("These edits were unsaved when Quench Studio last ended. "
                             "Save them, or close the page to discard them."));
    else
        m_notice->hide();

    const Document::OnDisk onDisk = m_document.onDisk();
    m_keepsText = m_keepsText && onDisk != Document::OnDisk::Same;
    m_reload->setVisible(onDisk == Document::OnDisk::Changed);
    if (onDisk == Document::OnDisk::Same || m_keepsText)
        m_conflict->hide();
    else if (onDisk == Document::OnDisk::Gone)
        m_conflict->say(Tone::Caution, Tr::tr("This file is no longer in the package."));
    else
        m_conflict->say(Tone::Caution, Tr::tr("This file changed on disk while you edited it."));
    emit stateChanged();
}

void undoThroughDocument(QWidget *widget)
{
    auto *filter = new UndoKeyFilter(widget);
    filter->setObjectName(undoFilterName);
    widget->installEventFilter(filter);
}

bool undoesThroughDocument(const QWidget &widget)
{
    return widget.findChild<QObject *>(undoFilterName, Qt::FindDirectChildrenOnly) != nullptr;
}

} // namespace Quench::Ui
