#pragma once

#include "engine/report/line_diff.h"

#include <QPlainTextEdit>

namespace Quench::Ui {

// Two versions of a text in one column, with - and + before the lines that differ. Long runs of
// equal lines are folded, unless the two are the same.
class DiffView : public QPlainTextEdit
{
    Q_OBJECT

public:
    explicit DiffView(const QString &accessibleName, QWidget *parent = nullptr);

    // Either may be empty, for a file that is new or gone.
    void compare(const QString &before, const QString &after);

private:
    void rewrite();

    QList<DiffLine> m_lines;
};

} // namespace Quench::Ui
