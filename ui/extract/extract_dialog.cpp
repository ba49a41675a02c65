#include "ui/extract/extract_dialog.h"

#include "engine/base/tr.h"
#include "engine/edit/item_names.h"
#include "engine/tokens/placeholders.h"
#include "ui/common/banner.h"
#include "ui/common/forms.h"
#include "ui/common/plain_text.h"
#include "ui/connections/target_choice.h"
#include "ui/package/package_session.h"
#include "ui/shell/commands.h"
#include "ui/shell/studio.h"

#include <QAction>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QPointer>
#include <QPushButton>
#include <QTableWidget>

namespace Quench::Ui {
namespace {

enum RowChoice { NoRows, AllRows, ChosenRows };

QStringList typedItems(const QString &list)
{
    QStringList items;
    for (const QString &item : list.split(','))
        items << item.trimmed();
    items.removeAll(QString());
    return items;
}

QPushButton *addFieldWithButton(QFormLayout *form, const QString &label, QWidget *field,
                                const QString &text)
{
    auto *button = new QPushButton(text);
    button->setAutoDefault(false);
    auto *row = new QHBoxLayout;
    row->addWidget(field, 1);
    row->addWidget(button);
    form->addRow(label, row);
    field->setAccessibleName(label);
    return button;
}

} // namespace

ExtractDialog::ExtractDialog(Studio &studio, Purpose purpose)
    : QDialog(&studio.window())
    , m_studio(studio)
    , m_purpose(purpose)
    , m_form(new QFormLayout(this))
    , m_connection(new QComboBox)
    , m_database(new QComboBox)
    , m_schemas(new QLineEdit)
    , m_rows(new QComboBox)
    , m_merge(new QComboBox)
    , m_tables(new QTableWidget(1, 3))
    , m_failure(new Banner)
{
    const bool isNew = purpose == Purpose::NewPackage;
    setWindowTitle(isNew ? Tr::tr("Extract from a Database") : Tr::tr("Pull from a Database"));
    m_form->setSizeConstraint(QLayout::SetFixedSize);
    addSourceRows();
    if (isNew)
        addNewPackageRows();
    else
        addTemplateRow();
    addDataRows();

    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    buttons->button(QDialogButtonBox::Ok)->setText(isNew ? Tr::tr("Extract") : Tr::tr("Compare"));
    connect(buttons, &QDialogButtonBox::accepted, this, &ExtractDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    m_form->addRow(QString(), faintLabel(Tr::tr("The database is only read.")));
    m_form->addRow(m_failure);
    m_form->addRow(buttons);
}

void ExtractDialog::addSourceRows()
{
    TargetChoice &targets = m_studio.targets();
    const QPushButton *manage =
        addFieldWithButton(m_form, Tr::tr("Connection"), m_connection, Tr::tr("Connections…"));
    connect(manage, &QPushButton::clicked, m_studio.commands().connections, &QAction::trigger);
    fillConnections();
    connect(&targets, &TargetChoice::changed, this, &ExtractDialog::fillConnections);
    connect(m_connection, &QComboBox::activated, this,
            [this, &targets] { targets.choose(m_connection->currentData().toString()); });

    m_database->setEditable(true);
    m_database->setMinimumWidth(fontMetrics().averageCharWidth() * 48);
    const QPushButton *list =
        addFieldWithButton(m_form, Tr::tr("Database"), m_database, Tr::tr("List"));
    connect(list, &QPushButton::clicked, this, &ExtractDialog::listDatabases);
    m_schemas->setPlaceholderText(Tr::tr("All. Or names, with commas between them"));
    addField(m_form, Tr::tr("&Schemas"), m_schemas);
}

void ExtractDialog::addNewPackageRows()
{
    const PackageSession &session = m_studio.session();
    m_parentFolder = session.isOpen() ? QFileInfo(session.path()).path() : QDir::homePath();
    m_folder = new QLineEdit;
    const QPushButton *browse =
        addFieldWithButton(m_form, Tr::tr("Folder"), m_folder, Tr::tr("Browse…"));
    connect(browse, &QPushButton::clicked, this, [this] {
        const QString chosen = QFileDialog::getExistingDirectory(
            this, Tr::tr("Where to Put the Package's Folder"), m_parentFolder);
        if (chosen.isEmpty())
            return;
        m_parentFolder = chosen;
        m_folder->setModified(false);
        followDatabase();
    });
    connect(m_database, &QComboBox::currentTextChanged, this, &ExtractDialog::followDatabase);
    m_checks = new QComboBox;
    m_checks->addItems({Tr::tr("On their columns, where they can be"), Tr::tr("On the table")});
    addField(m_form, Tr::tr("C&hecks"), m_checks);
}

void ExtractDialog::addTemplateRow()
{
    m_template = new QComboBox;
    for (const Template &one : m_studio.session().package().templates) {
        const QString named = findPlaceholders(one.identification.sql).value(0).name;
        const Token *database = one.tokens.find(named);
        if (database && database->isSecret())
            database = nullptr;
        m_template->addItem(one.folder, database ? database->value.value_or(QString()) : QString());
    }
    const auto suggestDatabase = [this] {
        m_database->setCurrentText(m_template->currentData().toString());
    };
    connect(m_template, &QComboBox::activated, this, suggestDatabase);
    suggestDatabase();
    addField(m_form, Tr::tr("&Template"), m_template);
}

void ExtractDialog::addDataRows()
{
    m_rows->addItems({Tr::tr("None"), Tr::tr("Of all tables"), Tr::tr("Of these tables")});
    addField(m_form, Tr::tr("&Rows"), m_rows);
    m_tables->setHorizontalHeaderLabels(
        {Tr::tr("Table"), Tr::tr("Only rows where"), Tr::tr("Key, if it has none")});
    m_tables->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    m_tables->verticalHeader()->hide();
    m_tables->setTabKeyNavigation(false);
    m_tables->setFixedHeight(fontMetrics().height() * 9);
    addField(m_form, Tr::tr("T&ables"), m_tables);
    connect(m_tables, &QTableWidget::cellChanged, this, [this](int row) {
        if (row == m_tables->rowCount() - 1)
            m_tables->insertRow(row + 1);
    });
    m_merge->addItems({Tr::tr("As the table has it, or else Insert/Update"), "Insert",
                       "Insert/Update", "Insert/Update/Delete"});
    addField(m_form, Tr::tr("&Merge type"), m_merge);
    connect(m_rows, &QComboBox::currentIndexChanged, this, &ExtractDialog::followRows);
    followRows();
}

void ExtractDialog::fillConnections()
{
    const TargetChoice &targets = m_studio.targets();
    m_connection->clear();
    for (const Connection &connection : targets.connections())
        m_connection->addItem(connection.name, connection.id);
    if (m_studio.session().isOpen())
        m_connection->addItem(Tr::tr("Sandbox"), TargetChoice::sandboxId);
    m_connection->setPlaceholderText(
        m_connection->count() == 0 ? Tr::tr("Add one under Connections") : Tr::tr("Choose one"));
    m_connection->setCurrentIndex(m_connection->findData(targets.chosen().id));
}

void ExtractDialog::listDatabases()
{
    if (m_connection->currentIndex() < 0) {
        m_failure->say(Tone::Danger, Tr::tr("Choose a connection."));
        return;
    }
    m_studio.runOnTarget(
        Tr::tr("Listing databases…"),
        [](const JobTools &tools) { return userDatabases(tools.login.target, tools.stop); },
        [dialog = QPointer(this)](const Result<QStringList> &names) {
            if (!dialog)
                return;
            if (!names.ok()) {
                dialog->showFailure(names.diagnostics());
                return;
            }
            const QString typed = dialog->m_database->currentText();
            dialog->m_failure->hide();
            dialog->m_database->clear();
            dialog->m_database->addItems(*names);
            dialog->m_database->setCurrentText(typed);
            dialog->m_database->showPopup();
        });
}

// Until the user has typed into it.
void ExtractDialog::followDatabase()
{
    if (!m_folder->isModified())
        m_folder->setText(QDir::toNativeSeparators(
            m_parentFolder + '/' + fileNameFor({{}, m_database->currentText()}, {})));
}

void ExtractDialog::followRows()
{
    m_form->setRowVisible(m_tables, m_rows->currentIndex() == ChosenRows);
    m_form->setRowVisible(m_merge, m_rows->currentIndex() != NoRows);
}

DataOptions ExtractDialog::dataOptions() const
{
    DataOptions rows{.allTables = m_rows->currentIndex() == AllRows};
    for (int row = 0; m_rows->currentIndex() == ChosenRows && row < m_tables->rowCount(); ++row) {
        const auto cell = [&](int column) {
            return m_tables->model()->index(row, column).data().toString().trimmed();
        };
        if (!cell(0).isEmpty())
            rows.tables << DataSelection{
                .table = cell(0), .keyColumns = typedItems(cell(2)), .filterSql = cell(1)};
    }
    if (m_merge->currentIndex() > 0)
        rows.mergeType = MergeType(m_merge->currentIndex() - 1);
    return rows;
}

ExtractRequest ExtractDialog::request() const
{
    ExtractRequest asked{.target = {.database = m_database->currentText()}};
    asked.options.schemas = typedItems(m_schemas->text());
    asked.options.data = dataOptions();
    if (m_purpose == Purpose::NewPackage) {
        asked.folder = QDir::cleanPath(QDir::fromNativeSeparators(m_folder->text().trimmed()));
        asked.options.checkConstraintStyle = CheckConstraintStyle(m_checks->currentIndex());
    } else {
        asked.folder = m_studio.session().path();
        asked.options.templateName = m_template->currentText();
    }
    return asked;
}

QString ExtractDialog::faultOfFields() const
{
    const ExtractRequest asked = request();
    if (m_connection->currentIndex() < 0)
        return Tr::tr("Choose a connection.");
    if (asked.target.database.isEmpty())
        return Tr::tr("Name the database.");
    if (m_rows->currentIndex() == ChosenRows && asked.options.data.tables.isEmpty())
        return Tr::tr("Name the tables whose rows you want.");
    if (m_purpose == Purpose::OpenPackage)
        return {};
    if (!QDir::isAbsolutePath(asked.folder))
        return Tr::tr("Give the folder's whole path.");
    // A package that is there would be changed unseen.
    return QDir(asked.folder).isEmpty()
               ? QString()
               : Tr::tr("The folder is not empty. Choose a new or empty one.");
}

void ExtractDialog::accept()
{
    if (const QString fault = faultOfFields(); !fault.isEmpty()) {
        m_failure->say(Tone::Danger, fault);
        return;
    }
    m_failure->hide();
    QDialog::accept();
}

void ExtractDialog::showFailure(const Diagnostics &faults)
{
    m_failure->say(Tone::Danger, toText(faults.mid(0, 5)));
    open();
}

} // namespace Quench::Ui
