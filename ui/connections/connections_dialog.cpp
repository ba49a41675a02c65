#include "ui/connections/connections_dialog.h"

#include "engine/base/tr.h"
#include "engine/quench/quench.h"
#include "ui/common/background.h"
#include "ui/common/banner.h"
#include "ui/common/icons.h"
#include "ui/common/views.h"
#include "ui/connections/connection_form.h"
#include "ui/connections/driver_options_form.h"
#include "ui/connections/target_choice.h"

#include <QDialogButtonBox>
#include <QGridLayout>
#include <QListWidget>
#include <QPushButton>
#include <QUuid>

namespace Quench::Ui {

ConnectionsDialog::ConnectionsDialog(TargetChoice &targets, QWidget *parent)
    : QDialog(parent)
    , m_targets(targets)
    , m_list(new QListWidget)
    , m_form(new ConnectionForm)
    , m_banner(new Banner)
    , m_remove(new QPushButton(icon("remove"), Tr::tr("&Remove")))
    , m_test(new QPushButton(Tr::tr("&Test Connection")))
{
    setWindowTitle(Tr::tr("Connections"));
    layOut();
    connect(m_list, &QListWidget::currentRowChanged, this, &ConnectionsDialog::showRow);
    connect(m_form, &ConnectionForm::labelChanged, this, &ConnectionsDialog::keepEdits);
    connect(m_remove, &QPushButton::clicked, this, &ConnectionsDialog::removeConnection);
    connect(m_test, &QPushButton::clicked, this, &ConnectionsDialog::testShown);

    for (const Connection &connection : targets.connections()) {
        append(connection);
        if (m_shownRow < 0 || connection.id == targets.chosen().id)
            m_list->setCurrentRow(m_list->count() - 1);
    }
    if (m_connections.isEmpty())
        addConnection();
}

void ConnectionsDialog::layOut()
{
    m_list->setAccessibleName(Tr::tr("Connections"));
    m_list->setItemDelegate(new ToneDelegate(m_list));
    m_list->setMaximumWidth(220);
    auto *add = new QPushButton(icon("add"), Tr::tr("&Add"));
    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    for (QPushButton *button : {add, m_remove, m_test})
        button->setAutoDefault(false);
    connect(add, &QPushButton::clicked, this, &ConnectionsDialog::addConnection);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    auto *grid = new QGridLayout(this);
    grid->addWidget(m_list, 0, 0, 2, 2);
    grid->addWidget(m_form, 0, 2, 1, 2);
    grid->addWidget(m_banner, 1, 2, 1, 2);
    grid->addWidget(add, 2, 0);
    grid->addWidget(m_remove, 2, 1);
    grid->addWidget(m_test, 2, 2);
    grid->addWidget(buttons, 2, 3);
    grid->setColumnStretch(3, 1);
    grid->setRowStretch(0, 1);
    resize(780, 500);
}

void ConnectionsDialog::append(const Connection &connection)
{
    m_connections << connection;
    m_list->addItem(new QListWidgetItem(swatch(connection.color), connection.name));
}

void ConnectionsDialog::addConnection()
{
    append({.id = QUuid::createUuid().toString(QUuid::WithoutBraces),
            .name = Tr::tr("New connection"),
            .target = {m_targets.sandbox().platform()},
            .usesKeychain = true});
    m_list->setCurrentRow(m_list->count() - 1);
    keepEdits();
    m_form->focusName();
}

void ConnectionsDialog::removeConnection()
{
    const int row = std::exchange(m_shownRow, -1);
    m_connections.removeAt(row);
    {
        // The list would report its new current row before the old one is gone.
        const QSignalBlocker quiet(m_list);
        delete m_list->takeItem(row);
    }
    showRow(m_list->currentRow());
}

void ConnectionsDialog::showRow(int row)
{
    keepEdits();
    m_shownRow = row;
    ++m_tests;
    m_banner->hide();
    m_form->setConnection(m_connections.value(row));
    m_form->setEnabled(row >= 0);
    m_remove->setEnabled(row >= 0);
    m_test->setEnabled(row >= 0);
}

void ConnectionsDialog::keepEdits()
{
    if (m_shownRow < 0)
        return;
    const Connection edited = m_form->connection();
    m_connections[m_shownRow] = edited;
    m_list->item(m_shownRow)->setText(edited.name);
    m_list->item(m_shownRow)->setIcon(swatch(edited.color));
}

void ConnectionsDialog::testShown()
{
    const Connection tested = m_form->connection();
    m_banner->say(Tone::Accent, Tr::tr("Connecting…"));
    m_targets.secrets().fetch(tested, this, [this, tested, job = ++m_tests] {
        Target target = tested.target;
        if (target.password.isEmpty())
            target.password = m_targets.secrets().value(tested, {});
        runInBackground(
            this, [target] { return testConnection(target); },
            [this, job](const Result<QString> &server) {
                if (job == m_tests)
                    showTestResult(server);
            });
    });
}

void ConnectionsDialog::showTestResult(const Result<QString> &server)
{
    if (server.ok()) {
        m_banner->say(Tone::Good, Tr::tr("Connected to %1.").arg(*server));
        return;
    }
    const Diagnostic failure = server.diagnostics().value(0);
    m_banner->say(Tone::Danger, failure.message + '\n' + failure.hint);
}

// Also shows the connection at fault.
QString ConnectionsDialog::firstFault()
{
    QStringList names;
    for (int row = 0; row < m_connections.size(); ++row) {
        const QString name = m_connections[row].name;
        if (name.isEmpty() || names.contains(name, Qt::CaseInsensitive)) {
            m_list->setCurrentRow(row);
            m_form->focusName();
            return Tr::tr("Give each connection a name of its own.");
        }
        if (const Status options = checkOptions(m_connections[row].target.options); !options.ok()) {
            m_list->setCurrentRow(row);
            return options.diagnostics().first().message;
        }
        names << name;
    }
    return {};
}

void ConnectionsDialog::accept()
{
    keepEdits();
    if (const QString fault = firstFault(); !fault.isEmpty()) {
        m_banner->say(Tone::Danger, fault);
        return;
    }
    const QString shown = m_connections.value(m_shownRow).id;
    const bool isNew = std::ranges::count(m_targets.connections(), shown, &Connection::id) == 0;
    if (const Status saved = m_targets.replaceConnections(m_connections); !saved.ok()) {
        m_banner->say(Tone::Danger, saved.errorText());
        return;
    }
    if (isNew && !shown.isEmpty())
        m_targets.choose(shown);
    QDialog::accept();
}

} // namespace Quench::Ui
