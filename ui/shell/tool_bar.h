#pragma once

#include <QToolBar>

class QComboBox;
class QLabel;

namespace Quench::Ui {

struct Commands;
class TargetChoice;

// Underlined in the target's colour.
class ToolBar : public QToolBar
{
public:
    ToolBar(const Commands &commands, TargetChoice &targets);

    void setTargetLocked(bool locked);

protected:
    void paintEvent(QPaintEvent *event) override;

private:
    void showTargets();

    TargetChoice &m_targets;
    QComboBox *m_choice;
};

} // namespace Quench::Ui
