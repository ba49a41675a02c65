#pragma once

#include "engine/report/text_style.h"

#include <QWidget>

class QLabel;
class QPushButton;

namespace Quench::Ui {

// A strip with a sign, a message and perhaps buttons. Hidden until it has something to say.
class Banner : public QWidget
{
    Q_OBJECT

public:
    explicit Banner(QWidget *parent = nullptr);

    void say(Tone tone, const QString &message);
    QString message() const;
    QPushButton *addButton(const QString &text);

protected:
    void paintEvent(QPaintEvent *event) override;

private:
    QLabel *m_label;
    Tone m_tone = Tone::Accent;
};

} // namespace Quench::Ui
