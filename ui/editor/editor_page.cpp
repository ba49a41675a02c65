#include "ui/editor/editor_page.h"

#include "ui/common/icons.h"
#include "ui/editor/text_pane.h"

namespace Quench::Ui {

EditorPage::EditorPage(Document &document, DocumentStore &store, PackageSession &session,
                       TargetChoice &targets)
    : DocumentPage(document, store)
    , m_text(new TextPane(document, session, targets))
{
    setBody(m_text);
}

QIcon EditorPage::tabIcon() const
{
    return icon(isScript(file()) ? "script" : "file", Tone::Faint);
}

void EditorPage::goTo(const SourceLocation &location)
{
    m_text->goTo(location);
}

void EditorPage::startFind()
{
    m_text->startFind();
}

} // namespace Quench::Ui
