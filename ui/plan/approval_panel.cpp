#include "ui/plan/approval_panel.h"

#include "engine/base/tr.h"
#include "ui/common/plain_text.h"
#include "ui/common/theme.h"
#include "ui/common/views.h"
#include "ui/plan/plan_labels.h"

#include <QBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QPainter>
#include <QPushButton>

namespace Quench::Ui {
namespace {

QString lossText(const DataLoss &loss)
{
    QString text = groupLabel(*loss.group) + " · " + stepLabel(*loss.step);
    for (const Hazard &hazard : loss.step->hazards) {
        if (hazard.kind == HazardKind::LosesData)
            text += " · " + hazard.detail;
    }
    return text;
}

QString questionAbout(const Review &review, const Connection &login)
{
    const PlanSummary &summary = review.summary;
    const QString databases =
        counted(summary.changing + summary.upToDate, Tr::tr("%1 database"), Tr::tr("%1 databases"));
    const QString question = review.options.resume ? Tr::tr("Resume the quench of %1 on %2?")
                                                   : Tr::tr("Quench %1 on %2?");
    QString text = question.arg(databases, oneLine(login.name));
    if (summary.refused > 0) {
        text += ' '
                + counted(summary.refused, Tr::tr("%1 other is refused."),
                          Tr::tr("%1 others are refused."));
    }
    return text;
}

} // namespace

ApprovalPanel::ApprovalPanel()
    : m_question(headingLabel({}, 1))
    , m_hint(plainLabel())
    , m_lossList(new QListWidget)
    , m_name(new QLineEdit)
    , m_run(new QPushButton(Tr::tr("Run Quench")))
{
    m_lossList->setAccessibleName(Tr::tr("Steps that lose data"));
    m_lossList->setItemDelegate(new ToneDelegate(m_lossList));
    m_lossList->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_name->setAccessibleName(Tr::tr("Name of the production target"));
    m_name->setPlaceholderText(Tr::tr("The target's name"));
    m_run->setProperty("primary", true);
    auto *cancel = new QPushButton(Tr::tr("Cancel"));

    auto *words = new QVBoxLayout;
    words->setSpacing(2);
    words->addWidget(m_question);
    words->addWidget(m_hint);
    auto *row = new QHBoxLayout;
    row->addLayout(words, 3);
    row->addWidget(m_name, 1);
    row->addWidget(m_run);
    row->addWidget(cancel);
    auto *column = new QVBoxLayout(this);
    column->setContentsMargins(12, 9, 12, 8);
    column->addWidget(m_lossList);
    column->addLayout(row);
    hide();

    connect(m_lossList, &QListWidget::itemChanged, this, &ApprovalPanel::refresh);
    connect(m_lossList, &QListWidget::currentRowChanged, this, [this](int current) {
        if (current >= 0)
            emit stepChosen(m_losses.value(current).step);
    });
    connect(m_name, &QLineEdit::textChanged, this, &ApprovalPanel::refresh);
    connect(m_run, &QPushButton::clicked, this, &ApprovalPanel::approve);
    connect(cancel, &QPushButton::clicked, this, &QWidget::hide);
}

void ApprovalPanel::askAbout(const Review &review)
{
    const Connection login = review.login.value_or(Connection());
    m_losses = dataLossesOf(review);
    m_nameToType = login.production ? login.name : QString();
    m_question->setText(questionAbout(review, login));
    listLosses();
    m_name->clear();
    m_name->setVisible(login.production);
    refresh();
    show();
}

void ApprovalPanel::listLosses()
{
    constexpr int mostRowsInSight = 3;
    const QSignalBlocker quiet(m_lossList);
    m_lossList->clear();
    for (const DataLoss &loss : std::as_const(m_losses)) {
        auto *item = new QListWidgetItem(oneLine(lossText(loss)), m_lossList);
        item->setToolTip(plainToolTip(lossText(loss) + '\n' + loss.group->databases.join(", ")));
        item->setCheckState(Qt::Unchecked);
    }
    m_lossList->setVisible(!m_losses.isEmpty());
    m_lossList->setFixedHeight(std::min(m_lossList->count(), mostRowsInSight)
                                   * m_lossList->sizeHintForRow(0)
                               + 2 * m_lossList->frameWidth());
}

qsizetype ApprovalPanel::untickedCount() const
{
    qsizetype count = 0;
    for (int row = 0; row < m_lossList->count(); ++row)
        count += m_lossList->item(row)->checkState() == Qt::Checked ? 0 : 1;
    return count;
}

void ApprovalPanel::refresh()
{
    const qsizetype unticked = untickedCount();
    const bool isNamed = m_name->text().trimmed() == m_nameToType;
    m_run->setEnabled(unticked == 0 && isNamed);
    if (unticked > 0) {
        m_hint->setText(counted(unticked, Tr::tr("%1 step loses data. Tick it to allow that."),
                                Tr::tr("%1 steps lose data. Tick each to allow that.")));
    } else if (!isNamed) {
        m_hint->setText(Tr::tr("This is production. Type “%1” to go on.").arg(m_nameToType));
    } else {
        m_hint->setText(Tr::tr("Nothing has changed yet. Review the plan above, then run it."));
    }
}

void ApprovalPanel::approve()
{
    QSet<QString> keys;
    for (const DataLoss &loss : std::as_const(m_losses)) {
        for (const QString &key : loss.consentKeys)
            keys.insert(key);
    }
    hide();
    emit approved(keys);
}

void ApprovalPanel::paintEvent(QPaintEvent * /*event*/)
{
    const Tone tone = m_losses.isEmpty() && m_nameToType.isEmpty() ? Tone::Accent : Tone::Danger;
    QPainter painter(this);
    painter.fillRect(rect(), washOf(tone));
    painter.fillRect(0, 0, width(), 2, colorOf(tone));
}

} // namespace Quench::Ui
