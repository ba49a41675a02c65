#pragma once

#include "ui/editor/text_query.h"

#include <QWidget>

class QLineEdit;
class QToolButton;

namespace Quench::Ui {

// A search field with its switches for case, whole words and patterns.
class QueryField : public QWidget
{
    Q_OBJECT

public:
    explicit QueryField(const QString &name);

    TextQuery query() const;
    void start(const QString &text); // Takes the focus. An empty text keeps the last one.

signals:
    void changed();

private:
    QToolButton *addSwitch(const QString &sign, const QString &name);

    QLineEdit *m_text;
    QToolButton *m_matchCase = nullptr;
    QToolButton *m_wholeWords = nullptr;
    QToolButton *m_isPattern = nullptr;
};

// A flat button that shows only an icon. `name` is its tooltip and accessible name.
QToolButton *iconButton(const QString &sign, const QString &name);

} // namespace Quench::Ui
