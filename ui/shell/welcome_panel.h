#pragma once

#include <QWidget>

class QLabel;

namespace Quench {
struct Package;
}

namespace Quench::Ui {

// Fills the workbench while no page is open.
class WelcomePanel : public QWidget
{
public:
    explicit WelcomePanel(const QList<QAction *> &firstSteps);

    void describe(const Package &package);
    void setNote(const QString &note);

private:
    QLabel *m_name;
    QLabel *m_contents;
    QLabel *m_note;
};

} // namespace Quench::Ui
