#pragma once

#include "ui/plan/review.h"

#include <QWidget>

class QLabel;
class QLineEdit;
class QListWidget;
class QPushButton;

namespace Quench::Ui {

// Asks whether to run the plan above it. It is not a dialog, so that the plan can be read first.
class ApprovalPanel : public QWidget
{
    Q_OBJECT

public:
    ApprovalPanel();

    // `review` must live for as long as the panel is shown.
    void askAbout(const Review &review);

signals:
    void approved(const QSet<QString> &consentedSteps);
    void stepChosen(const Quench::Step *step);

protected:
    void paintEvent(QPaintEvent *event) override;

private:
    void listLosses();
    void refresh();
    void approve();
    qsizetype untickedCount() const;

    QList<DataLoss> m_losses; // One to a row of the list.
    QString m_nameToType;     // Empty unless the target is production.
    QLabel *m_question;
    QLabel *m_hint;
    QListWidget *m_lossList;
    QLineEdit *m_name;
    QPushButton *m_run;
};

} // namespace Quench::Ui
