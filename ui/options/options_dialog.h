#pragma once

#include "ui/options/run_settings.h"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QSpinBox;

namespace Quench::Ui {

class Banner;
class PathField;

class OptionsDialog : public QDialog
{
public:
    OptionsDialog(const RunSettings &initial, QWidget *parent);

    RunSettings settings() const;
    void loadFile(const QString &file);

private:
    QLayout *createForm();
    QLayout *createSwitches();
    QWidget *createButtons();
    void display(const RunSettings &shown);

    RunSettings m_base; // Holds what the form has no field for.
    QSpinBox *m_jobs;
    QComboBox *m_transaction;
    QSpinBox *m_lockTimeout;
    QSpinBox *m_commandTimeout;
    QList<std::pair<QCheckBox *, bool QuenchOptions::*>> m_switches;
    PathField *m_undo;
    PathField *m_state;
    Banner *m_banner;
};

} // namespace Quench::Ui
