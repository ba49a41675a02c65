#pragma once

#include "engine/docs/diagram/request.h"
#include "ui/common/page.h"

class QCheckBox;
class QComboBox;
class QLabel;
class QLineEdit;
class QPushButton;

namespace Quench::Ui {

class Banner;
class DiagramView;
class PackageSession;

// The tables and keys of the open package, with its unsaved edits.
class DiagramPage : public Page
{
    Q_OBJECT

public:
    explicit DiagramPage(PackageSession &session);
    ~DiagramPage() override;
    Q_DISABLE_COPY_MOVE(DiagramPage)

    QString title() const override;
    QIcon tabIcon() const override;
    void startFind() override;

    void setPlan(std::shared_ptr<const Plan> plan); // Null for none.

protected:
    void showEvent(QShowEvent *event) override;
    void hideEvent(QHideEvent *event) override;

private:
    QAction *addViewAction(const QString &text, const QList<QKeySequence> &keys,
                           const std::function<void()> &handler);
    QWidget *makeTopBar();
    QWidget *makeBottomBar();
    void connectControls();

    void forget();
    void changeView(); // Lays out again, and then fits the result.
    void refresh();
    void adopt(DiagramAnswer answer);
    void showScopes(const QList<DiagramScope> &scopes);
    void showWarning(const Diagnostics &warnings);
    void showStatus();
    void focusOnSelected();
    void stepBack();
    void openTable(const SourceLocation &location);
    void exportPicture();

    PackageSession &m_session;
    DiagramRequest m_request;
    QList<DiagramScope> m_scopes;
    std::shared_ptr<const Plan> m_plan;
    qsizetype m_allTables = 0;
    std::stop_source m_layout; // Of the latest; any earlier one is stopped.
    bool m_isCurrent = false;
    bool m_isToFit = true;
    bool m_readsDdl = false; // That runs the package's SQL, so the user must ask for it.

    DiagramView *m_view;
    QComboBox *m_scope;
    QComboBox *m_detail;
    QCheckBox *m_changes;
    QLineEdit *m_search;
    Banner *m_focus;
    Banner *m_warning;
    QPushButton *m_readDdl;
    QLabel *m_status;
    QAction *m_neighbours = nullptr;
    QAction *m_open = nullptr;
    QAction *m_export = nullptr;
};

} // namespace Quench::Ui
