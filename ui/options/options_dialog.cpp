#include "ui/options/options_dialog.h"

#include "engine/base/tr.h"
#include "engine/settings/settings.h"
#include "ui/common/banner.h"
#include "ui/common/forms.h"
#include "ui/common/plain_text.h"
#include "ui/options/path_field.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>

namespace Quench::Ui {
namespace {

constexpr int secondsInAWeek = 7 * 24 * 3600;

QString loadedFileText(const RunSettings &settings)
{
    return Tr::tr("Loaded %1, with its drop switches and %2. The server comes from the toolbar, "
                  "and data loss is still ticked step by step.")
        .arg(QFileInfo(settings.file).fileName(),
             counted(settings.tokens.size(), Tr::tr("%1 token"), Tr::tr("%1 tokens")));
}

} // namespace

OptionsDialog::OptionsDialog(const RunSettings &initial, QWidget *parent)
    : QDialog(parent)
    , m_jobs(new QSpinBox)
    , m_transaction(new QComboBox)
    , m_lockTimeout(new QSpinBox)
    , m_commandTimeout(new QSpinBox)
    , m_undo(new PathField(Tr::tr("Undo script"), Tr::tr("None is written")))
    , m_state(new PathField(Tr::tr("State file"), Tr::tr("None is refreshed")))
    , m_banner(new Banner)
{
    setWindowTitle(Tr::tr("Quench Options"));
    auto *column = new QVBoxLayout(this);
    column->setSpacing(12);
    column->addLayout(createForm());
    column->addLayout(createSwitches());
    column->addWidget(
        faintLabel(Tr::tr("These hold until you close the package, and the two files until you "
                          "choose another target. SchemaQuench's settings apply only if you "
                          "load their file here; SmithySettings_ variables are not read.")));
    column->addWidget(m_banner);
    column->addStretch();
    column->addWidget(createButtons());
    setMinimumWidth(600);
    display(initial);
}

QLayout *OptionsDialog::createForm()
{
    m_jobs->setRange(1, 1000);
    // In TransactionMode's order.
    m_transaction->addItems({Tr::tr("One for each database: all or nothing"),
                             Tr::tr("One for each stage"), Tr::tr("None")});
    m_lockTimeout->setRange(0, secondsInAWeek * 1000);
    m_lockTimeout->setSingleStep(1000);
    m_lockTimeout->setSuffix(Tr::tr(" ms"));
    m_commandTimeout->setRange(0, secondsInAWeek);
    m_commandTimeout->setSuffix(Tr::tr(" s"));
    m_commandTimeout->setSpecialValueText(Tr::tr("No limit"));

    m_undo->addChooser(Tr::tr("Choose…"), [](QWidget *owner, const QString &current) {
        return chooseFileToKeep(owner, Tr::tr("Undo script"), current,
                                Tr::tr("SQL scripts (*.sql)"));
    });
    m_state->addChooser(Tr::tr("Choose…"), [](QWidget *owner, const QString &current) {
        return chooseFileToKeep(owner, Tr::tr("State file"), current, Tr::tr("States (*.json)"));
    });

    auto *form = new QFormLayout;
    addField(form, Tr::tr("&Databases at once"), m_jobs);
    addField(form, Tr::tr("&Transactions"), m_transaction);
    addField(form, Tr::tr("Longest wait for a &lock"), m_lockTimeout);
    addField(form, Tr::tr("Longest &statement"), m_commandTimeout);
    form->addRow(Tr::tr("Write an &undo script to"), m_undo);
    form->addRow(Tr::tr("Afterwards &refresh the state"), m_state);
    return form;
}

QLayout *OptionsDialog::createSwitches()
{
    auto *column = new QVBoxLayout;
    column->setSpacing(4);
    const auto add = [this, column](const QString &text, bool QuenchOptions::*option) {
        m_switches.append({new QCheckBox(text), option});
        column->addWidget(m_switches.last().first);
    };
    add(Tr::tr("&Online: build indexes and check keys without blocking writes"),
        &QuenchOptions::online);
    add(Tr::tr("Run migration scripts t&wice, to prove them repeatable"),
        &QuenchOptions::runScriptsTwice);
    add(Tr::tr("Never drop a table or column"), &QuenchOptions::preventDrop);
    add(Tr::tr("Update tables"), &QuenchOptions::updateTables);
    add(Tr::tr("Deliver rows"), &QuenchOptions::deliverData);
    add(Tr::tr("Create the tracking tables"), &QuenchOptions::createTracking);
    add(Tr::tr("Track migrations, so that each runs once"), &QuenchOptions::trackMigrations);
    add(Tr::tr("Forget migrations that have left the package"), &QuenchOptions::pruneTracking);
    return column;
}

QWidget *OptionsDialog::createButtons()
{
    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel
                                         | QDialogButtonBox::RestoreDefaults);
    QPushButton *load =
        buttons->addButton(Tr::tr("Load Settings &File…"), QDialogButtonBox::ResetRole);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(buttons->button(QDialogButtonBox::RestoreDefaults), &QPushButton::clicked, this,
            [this] { display({}); });
    connect(load, &QPushButton::clicked, this, [this] {
        const QString file = QFileDialog::getOpenFileName(
            this, Tr::tr("Load SchemaQuench Settings"), m_base.file, Tr::tr("Settings (*.json)"));
        if (!file.isEmpty())
            loadFile(file);
    });
    return buttons;
}

void OptionsDialog::loadFile(const QString &file)
{
    const Result<Settings> loaded = loadSettings({.file = file});
    if (!loaded.ok()) {
        m_banner->say(Tone::Danger, loaded.errorText());
        return;
    }
    RunSettings taken{loaded->options, loaded->tokens, settings().files, file};
    // The window asks for consent, and offers to resume, by itself.
    taken.options.allowDataLoss = false;
    taken.options.acceptDestructive.clear();
    taken.options.resume = false;
    display(taken);
    if (!loaded.diagnostics().isEmpty())
        m_banner->say(Tone::Caution, loadedFileText(taken) + '\n' + loaded.errorText());
}

void OptionsDialog::display(const RunSettings &shown)
{
    m_base = shown;
    const QuenchOptions &options = shown.options;
    m_jobs->setValue(options.jobs);
    m_transaction->setCurrentIndex(static_cast<int>(options.transaction));
    m_lockTimeout->setValue(static_cast<int>(options.lockTimeout.count()));
    m_commandTimeout->setValue(static_cast<int>(options.commandTimeout.count()));
    for (const auto &[box, option] : m_switches)
        box->setChecked(options.*option);
    m_undo->setPath(shown.files.undo);
    m_state->setPath(shown.files.state);
    m_banner->hide();
    if (!shown.file.isEmpty())
        m_banner->say(Tone::Accent, loadedFileText(shown));
}

RunSettings OptionsDialog::settings() const
{
    RunSettings edited = m_base;
    QuenchOptions &options = edited.options;
    options.jobs = m_jobs->value();
    options.transaction = static_cast<TransactionMode>(m_transaction->currentIndex());
    options.lockTimeout = std::chrono::milliseconds(m_lockTimeout->value());
    options.commandTimeout = std::chrono::seconds(m_commandTimeout->value());
    for (const auto &[box, option] : m_switches)
        options.*option = box->isChecked();
    edited.files = {.undo = m_undo->path(), .state = m_state->path()};
    return edited;
}

} // namespace Quench::Ui
