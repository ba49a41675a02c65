#include "ui/connections/connection_form.h"

#include "engine/base/tr.h"
#include "ui/common/forms.h"
#include "ui/common/icons.h"
#include "ui/common/plain_text.h"
#include "ui/connections/token_grid.h"

#include <QAction>
#include <QCheckBox>
#include <QComboBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QSpinBox>

namespace Quench::Ui {
namespace {

constexpr auto tlsModeKeyword = "sslmode";

void addEnvironmentColors(QComboBox &box)
{
    const QList<std::pair<QString, QColor>> colors{
        {Tr::tr("Blue"), 0x3584e4}, {Tr::tr("Green"), 0x2ea05a},  {Tr::tr("Amber"), 0xe09a14},
        {Tr::tr("Red"), 0xdc3c3c},  {Tr::tr("Purple"), 0x9560d8}, {Tr::tr("Grey"), 0x808a98}};
    for (const auto &[name, color] : colors)
        box.addItem(swatch(color), name, color);
}

QLineEdit *createFileField()
{
    auto *field = new QLineEdit;
    QAction *browse = field->addAction(icon("open"), QLineEdit::TrailingPosition);
    browse->setText(Tr::tr("Choose a file"));
    QObject::connect(browse, &QAction::triggered, field, [field] {
        const QString path =
            QFileDialog::getOpenFileName(field, field->accessibleName(), field->text());
        if (!path.isEmpty())
            field->setText(path);
    });
    return field;
}

void setOption(Target &target, const QString &keyword, const QString &value)
{
    if (value.isEmpty())
        target.options.remove(keyword);
    else
        target.options.insert(keyword, value);
}

} // namespace

ConnectionForm::ConnectionForm()
    : m_name(new QLineEdit)
    , m_host(new QLineEdit)
    , m_port(new QSpinBox)
    , m_user(new QLineEdit)
    , m_password(new QLineEdit)
    , m_keychain(new QCheckBox(Tr::tr("Keep secrets in the system's &keychain")))
    , m_database(new QLineEdit)
    , m_color(new QComboBox)
    , m_production(new QCheckBox(Tr::tr("Pro&duction: ask for its name before each quench")))
    , m_tlsMode(new QComboBox)
    , m_tokens(new TokenGrid)
{
    addTab(createServerTab(), Tr::tr("Server"));
    addTab(createTlsTab(), Tr::tr("TLS"));
    addTab(createTokenTab(), Tr::tr("Tokens"));
    connect(m_name, &QLineEdit::textEdited, this, &ConnectionForm::labelChanged);
    connect(m_color, &QComboBox::activated, this, &ConnectionForm::labelChanged);
}

QWidget *ConnectionForm::createServerTab()
{
    m_host->setPlaceholderText(Tr::tr("A name, an address or a socket folder"));
    m_port->setRange(0, std::numeric_limits<quint16>::max());
    m_port->setSpecialValueText(Tr::tr("Default"));
    m_password->setEchoMode(QLineEdit::Password);
    m_password->setPlaceholderText(Tr::tr("Kept as it is, or asked for when needed"));
    m_database->setPlaceholderText(Tr::tr("The platform's own, such as postgres"));
    addEnvironmentColors(*m_color);

    auto *tab = new QWidget;
    auto *form = new QFormLayout(tab);
    addField(form, Tr::tr("&Name"), m_name);
    addField(form, Tr::tr("&Host"), m_host);
    addField(form, Tr::tr("P&ort"), m_port);
    addField(form, Tr::tr("&User"), m_user);
    addField(form, Tr::tr("&Password"), m_password);
    form->addRow(QString(), m_keychain);
    addField(form, Tr::tr("Admin data&base"), m_database);
    addField(form, Tr::tr("Co&lour"), m_color);
    form->addRow(QString(), m_production);
    return tab;
}

QWidget *ConnectionForm::createTlsTab()
{
    m_tlsMode->addItem(Tr::tr("Encrypt if the server can"), QString());
    m_tlsMode->addItem(Tr::tr("Encrypt, verify certificate and host name"), "verify-full");
    m_tlsMode->addItem(Tr::tr("Encrypt, verify certificate"), "verify-ca");
    m_tlsMode->addItem(Tr::tr("Encrypt, verify nothing"), "require");
    m_tlsMode->addItem(Tr::tr("Do not encrypt"), "disable");

    auto *tab = new QWidget;
    auto *form = new QFormLayout(tab);
    addField(form, Tr::tr("&Mode"), m_tlsMode);
    const QList<std::pair<QString, QString>> files{{"sslrootcert", Tr::tr("Root certificate")},
                                                   {"sslcert", Tr::tr("Client certificate")},
                                                   {"sslkey", Tr::tr("Client key")}};
    for (const auto &[keyword, label] : files) {
        m_tlsFiles[keyword] = createFileField();
        addField(form, label, m_tlsFiles[keyword]);
    }
    return tab;
}

QWidget *ConnectionForm::createTokenTab()
{
    auto *tab = new QWidget;
    auto *column = new QVBoxLayout(tab);
    column->addWidget(faintLabel(Tr::tr(
        "These replace the product's tokens on this target. A token named like a password, key or "
        "secret is kept as the password is. Clear a name to remove its row.")));
    column->addWidget(m_tokens);
    return tab;
}

void ConnectionForm::setConnection(const Connection &shown)
{
    m_original = shown;
    const Target &target = shown.target;
    m_name->setText(shown.name);
    m_host->setText(target.host);
    m_port->setValue(target.port);
    m_user->setText(target.user);
    m_password->setText(target.password);
    m_keychain->setChecked(shown.usesKeychain);
    m_database->setText(target.database);
    m_color->setCurrentIndex(std::max(0, m_color->findData(shown.color)));
    m_production->setChecked(shown.production);
    m_tlsMode->setCurrentIndex(
        std::max(0, m_tlsMode->findData(target.options.value(tlsModeKeyword))));
    for (const auto &[keyword, field] : m_tlsFiles.asKeyValueRange())
        field->setText(target.options.value(keyword));
    m_tokens->setTokens(shown.tokens);
}

Connection ConnectionForm::connection() const
{
    Connection edited = m_original;
    Target &target = edited.target;
    edited.name = m_name->text().simplified();
    target.host = m_host->text().trimmed();
    target.port = m_port->value();
    target.user = m_user->text();
    target.password = m_password->text();
    edited.usesKeychain = m_keychain->isChecked();
    target.database = m_database->text();
    edited.color = m_color->currentData().value<QColor>();
    edited.production = m_production->isChecked();
    setOption(target, tlsModeKeyword, m_tlsMode->currentData().toString());
    for (const auto &[keyword, field] : m_tlsFiles.asKeyValueRange())
        setOption(target, keyword, field->text());
    edited.tokens = m_tokens->tokens();
    return edited;
}

void ConnectionForm::focusName()
{
    setCurrentIndex(0);
    m_name->setFocus();
    m_name->selectAll();
}

} // namespace Quench::Ui
