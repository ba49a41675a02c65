#pragma once

#include "ui/document/document_page.h"
#include "ui/objects/sections.h"

class QSplitter;
class QStackedWidget;
class QTabBar;

namespace Quench::Ui {

class FileCommands;
class ObjectEditor;
class OldNameBanner;
class PackageSession;
class TargetChoice;
class TextPane;

// A JSON file of the package: a tab for each section of its forms, and a last one for its text.
class ObjectPage : public DocumentPage
{
public:
    struct Surroundings
    {
        DocumentStore &store;
        PackageSession &session;
        TargetChoice &targets;
        FileCommands &files;
    };

    ObjectPage(Document &document, ObjectKind kind, const Surroundings &around);
    ~ObjectPage() override;
    Q_DISABLE_COPY_MOVE(ObjectPage)

    QString title() const override;
    QIcon tabIcon() const override;
    void goTo(const SourceLocation &location) override;
    void startFind() override;

protected:
    void resizeEvent(QResizeEvent *event) override;

private:
    void layOut();
    void buildForms();
    void dropForms();
    QWidget *createSection(const PageSection &section);
    void showSection(int tab);
    void refreshTabs();
    bool hasForms() const;
    int textTab() const { return int(m_sections.size()); }

    ObjectKind m_kind;
    Surroundings m_around;
    std::unique_ptr<ObjectEditor> m_editor;
    QList<PageSection> m_sections;
    QList<QWidget *> m_forms; // Each is null until it is first shown.
    QTabBar *m_tabs;
    QStackedWidget *m_stack;
    TextPane *m_text;
    OldNameBanner *m_oldName;
    QSplitter *m_withDdl = nullptr;
};

} // namespace Quench::Ui
