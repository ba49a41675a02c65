#pragma once

#include "ui/search/destinations.h"

#include <QFrame>
#include <QStandardItemModel>

class QLineEdit;
class QMainWindow;

namespace Quench::Ui {

class ItemView;
class PackageSession;

// Floats over the window, and leads to a file, a table, a column or a command by a few letters.
class GoToPanel : public QFrame
{
    Q_OBJECT

public:
    GoToPanel(QMainWindow &window, const PackageSession &session);

    void start();

signals:
    void locationActivated(const Quench::SourceLocation &location);

protected:
    bool eventFilter(QObject *watched, QEvent *event) override;

private:
    bool takeKey(QKeyEvent &key);
    void listMatches();
    void go(int row);
    void finish();

    QMainWindow &m_window;
    const PackageSession &m_session;
    QPointer<QWidget> m_formerFocus;
    QList<Destination> m_destinations;
    QStandardItemModel m_model;
    QLineEdit *m_text;
    ItemView *m_list;
};

} // namespace Quench::Ui
