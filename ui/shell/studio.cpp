#include "ui/shell/studio.h"

#include "engine/base/tr.h"
#include "ui/common/plain_text.h"
#include "ui/connections/target_choice.h"
#include "ui/log/log_pane.h"
#include "ui/run/event_relay.h"
#include "ui/shell/commands.h"
#include "ui/shell/quench_flow.h"
#include "ui/shell/workbench.h"

#include <QAction>

namespace Quench::Ui {

Studio::Studio(const Parts &parts)
    : m_parts(parts)
    , m_relay(std::make_unique<EventRelay>())
{
    connect(m_relay.get(), &EventRelay::logged, &workbench().log(), &LogPane::append);
    connect(m_relay.get(), &EventRelay::progressed, this, &Studio::progressed);
    connect(&flow(), &QuenchFlow::reviewChanged, this, &Studio::reviewChanged);
}

Studio::~Studio()
{
    m_stop.request_stop();
    waitForBackgroundJobs();
}

const QuenchOptions &Studio::options() const
{
    return flow().settings().options;
}

std::shared_ptr<const Review> Studio::lastReview() const
{
    return flow().lastReview();
}

bool Studio::requireTarget() const
{
    if (!targets().hasTarget()) {
        showFailure(&window(), Tr::tr("This needs a target."),
                    Tr::tr("Choose the sandbox or a connection in the toolbar, or add one under "
                           "Connections."));
    }
    return targets().hasTarget();
}

bool Studio::settleUnsavedEdits() const
{
    return flow().settleUnsavedEdits();
}

QAction *Studio::addCommand(QMenu &menu, const QString &text, Needs needs,
                            const std::function<void()> &handler, const QKeySequence &shortcut,
                            const QIcon &sign)
{
    QAction *action = Ui::addCommand(menu, text, shortcut, sign);
    connect(action, &QAction::triggered, this, handler);
    m_actions.append({action, needs});
    return action;
}

void Studio::enableCommands(bool isIdle, bool isOpen)
{
    for (const auto &[action, needs] : std::as_const(m_actions))
        action->setEnabled(isIdle && (isOpen || needs == Needs::Nothing));
}

void Studio::stop()
{
    m_stop.request_stop();
    if (m_loginWait) {
        m_loginWait.reset();
        end();
    } else {
        emit stateChanged();
    }
}

bool Studio::begin(const QString &name)
{
    if (!m_activity.isEmpty() || flow().isBusy())
        return false;
    m_activity = name;
    m_stop = {};
    emit stateChanged();
    return true;
}

void Studio::end()
{
    m_relay->flush();
    m_activity.clear();
    emit stateChanged();
}

JobTools Studio::toolsFor(const Connection &login)
{
    const Connection source = login.id.isEmpty() ? targets().chosen() : login;
    return {m_stop.get_token(), m_relay->sink(), login, flow().overridesWith(source)};
}

void Studio::logIn(const QString &name, const std::function<void(const Connection &)> &done)
{
    if (!requireTarget() || !begin(name))
        return;
    m_loginWait = std::make_unique<QObject>();
    targets().logIn(m_loginWait.get(), [this, done](const Result<Login> &login) {
        m_loginWait.release()->deleteLater();
        if (login.ok()) {
            done(*login);
            return;
        }
        end();
        emit noticed(plainErrorText(login.diagnostics()));
    });
}

void Studio::offerAnotherPassword(const Diagnostics &faults, const std::function<void()> &retry)
{
    targets().askPasswordIfRefused(faults, this, retry);
}

} // namespace Quench::Ui
