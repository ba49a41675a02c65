#pragma once

#include "ui/document/document_page.h"

namespace Quench::Ui {

class PackageSession;
class TargetChoice;
class TextPane;

// Any file of the package, as text.
class EditorPage : public DocumentPage
{
public:
    EditorPage(Document &document, DocumentStore &store, PackageSession &session,
               TargetChoice &targets);

    QIcon tabIcon() const override;
    void goTo(const SourceLocation &location) override;
    void startFind() override;

private:
    TextPane *m_text;
};

} // namespace Quench::Ui
