#pragma once

#include "ui/data/document_rows.h"
#include "ui/document/document_page.h"

class QTabWidget;

namespace Quench::Ui {

class PackageSession;
class RowsPanel;
class TargetChoice;
class TextPane;

// Edits a .tabledata file in a grid, or as text.
class DataPage : public DocumentPage
{
public:
    DataPage(Document &document, DocumentStore &store, PackageSession &session,
             TargetChoice &targets);

    QIcon tabIcon() const override;
    bool save() override;
    void goTo(const SourceLocation &location) override;
    void startFind() override;

private:
    void addTools();
    void addRow();
    void showSide();

    PackageSession &m_session;
    TargetChoice &m_targets;
    DocumentRows m_rows;
    QTabWidget *m_sides;
    RowsPanel *m_panel;
    TextPane *m_text = nullptr; // Made when first shown, since it copies the text at each edit.
};

} // namespace Quench::Ui
