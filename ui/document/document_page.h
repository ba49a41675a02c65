#pragma once

#include "ui/common/page.h"

class QBoxLayout;
class QPushButton;

namespace Quench::Ui {

class Banner;
class Document;
class DocumentStore;

// A page that edits one document. It says above the body what there is to know about the file.
class DocumentPage : public Page
{
public:
    DocumentPage(Document &document, DocumentStore &store);

    QString title() const override;
    QString file() const override;
    bool isModified() const override;
    bool save() override;
    Document *document() const override { return &m_document; }

protected:
    void setBody(QWidget *body);

private:
    void showState();

    Document &m_document;
    DocumentStore &m_store;
    QBoxLayout *m_column;
    Banner *m_notice;
    Banner *m_conflict;
    QPushButton *m_reload;
    bool m_keepsText = false; // The user has seen the conflict and chosen so.
};

// Marks a text widget whose edits go to a document: Undo and Redo then work on that.
void undoThroughDocument(QWidget *widget);
bool undoesThroughDocument(const QWidget &widget);

} // namespace Quench::Ui
