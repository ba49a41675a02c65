#pragma once

#include "ui/log/log_model.h"

#include <QWidget>

class QComboBox;
class QLineEdit;
class QTableView;
class QToolButton;

namespace Quench::Ui {

// A log. It follows new lines unless the user has scrolled away from the end.
class LogPane : public QWidget
{
    Q_OBJECT

public:
    LogPane();

    // The filters and buttons, for the owner to place and own.
    QWidget *controls() const { return m_controls; }

    void append(const QList<Quench::LogEvent> &lines);
    void setLines(std::shared_ptr<Spool> encoded);
    void clear();
    void forbidClearing();

signals:
    void locationActivated(const Quench::SourceLocation &location);

private:
    QWidget *createControls();
    void followNewLines();
    void applyFilter();
    void save();

    LogModel m_model;
    bool m_isFollowing = true;
    QTableView *m_view;
    QComboBox *m_level;
    QComboBox *m_database;
    QLineEdit *m_text;
    QToolButton *m_clear = nullptr;
    QWidget *m_controls;
};

} // namespace Quench::Ui
