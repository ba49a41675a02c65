#include "ui/connections/connection_form.h"

#include "engine/base/tr.h"
#include "engine/dialects/rules_registry.h"
#include "ui/common/forms.h"
#include "ui/common/icons.h"
#include "ui/common/plain_text.h"
#include "ui/connections/driver_options_form.h"
#include "ui/connections/token_grid.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QSpinBox>

namespace Quench::Ui {
namespace {

void addEnvironmentColors(QComboBox &box)
{
    const QList<std::pair<QString, QColor>> colors{
        {Tr::tr("Blue"), 0x3584e4}, {Tr::tr("Green"), 0x2ea05a},  {Tr::tr("Amber"), 0xe09a14},
        {Tr::tr("Red"), 0xdc3c3c},  {Tr::tr("Purple"), 0x9560d8}, {Tr::tr("Grey"), 0x808a98}};
    for (const auto &[name, color] : colors)
        box.addItem(swatch(color), name, color);
}

struct PlatformHints
{
    QString host;
    QString port;
    QString user;
    QString database;
};

PlatformHints hintsFor(Platform platform)
{
    switch (platform) {
    case Platform::PostgreSql:
        return {Tr::tr("A name, an address or a socket folder"), "5432", {}, "postgres"};
    case Platform::MySql:
        return {Tr::tr("A name, an address or a socket file"), "3306", {}, "information_schema"};
    case Platform::SqlServer:
        break;
    }
    return {Tr::tr("A name, an address or name\\instance"), "1433",
            Tr::tr("Empty for Windows or Kerberos authentication"), "master"};
}

} // namespace

ConnectionForm::ConnectionForm()
    : m_name(new QLineEdit)
    , m_platform(new QComboBox)
    , m_host(new QLineEdit)
    , m_port(new QSpinBox)
    , m_user(new QLineEdit)
    , m_password(new QLineEdit)
    , m_keychain(new QCheckBox(Tr::tr("Keep secrets in the system's &keychain")))
    , m_database(new QLineEdit)
    , m_color(new QComboBox)
    , m_production(new QCheckBox(Tr::tr("Pro&duction: ask for its name before each quench")))
    , m_options(new DriverOptionsForm)
    , m_tokens(new TokenGrid)
{
    addTab(createServerTab(), Tr::tr("Server"));
    addTab(m_options, Tr::tr("TLS and Options"));
    addTab(createTokenTab(), Tr::tr("Tokens"));
    connect(m_name, &QLineEdit::textEdited, this, &ConnectionForm::labelChanged);
    connect(m_platform, &QComboBox::activated, this, [this] {
        // One driver's options mean nothing to another.
        const Target &stored = m_original.target;
        m_options->setOptions(platform(), platform() == stored.platform ? stored.options
                                                                        : QMap<QString, QString>());
        showPlatformHints();
    });
    connect(m_color, &QComboBox::activated, this, &ConnectionForm::labelChanged);
}

QWidget *ConnectionForm::createServerTab()
{
    for (const Platform known : {Platform::PostgreSql, Platform::MySql, Platform::SqlServer}) {
        m_platform->addItem(known == Platform::MySql ? Tr::tr("MySQL or MariaDB")
                                                     : rulesFor(known).displayName());
    }
    m_port->setRange(0, std::numeric_limits<quint16>::max());
    m_password->setEchoMode(QLineEdit::Password);
    m_password->setPlaceholderText(Tr::tr("Kept as it is, or asked for when needed"));
    addEnvironmentColors(*m_color);

    auto *tab = new QWidget;
    auto *form = new QFormLayout(tab);
    addField(form, Tr::tr("&Name"), m_name);
    addField(form, Tr::tr("Plat&form"), m_platform);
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

Platform ConnectionForm::platform() const
{
    return static_cast<Platform>(m_platform->currentIndex());
}

void ConnectionForm::showPlatformHints()
{
    const PlatformHints hints = hintsFor(platform());
    m_host->setPlaceholderText(hints.host);
    m_port->setSpecialValueText(Tr::tr("Default (%1)").arg(hints.port));
    m_user->setPlaceholderText(hints.user);
    m_database->setPlaceholderText(hints.database);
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
    m_platform->setCurrentIndex(static_cast<int>(target.platform));
    showPlatformHints();
    m_host->setText(target.host);
    m_port->setValue(target.port);
    m_user->setText(target.user);
    m_password->setText(target.password);
    m_keychain->setChecked(shown.usesKeychain);
    m_database->setText(target.database);
    m_color->setCurrentIndex(std::max(0, m_color->findData(shown.color)));
    m_production->setChecked(shown.production);
    m_options->setOptions(target.platform, target.options);
    m_tokens->setTokens(shown.tokens);
}

Connection ConnectionForm::connection() const
{
    Connection edited = m_original;
    Target &target = edited.target;
    edited.name = m_name->text().simplified();
    target.platform = platform();
    target.host = m_host->text().trimmed();
    target.port = m_port->value();
    target.user = m_user->text();
    target.password = m_password->text();
    edited.usesKeychain = m_keychain->isChecked();
    target.database = m_database->text();
    edited.color = m_color->currentData().value<QColor>();
    edited.production = m_production->isChecked();
    target.options = m_options->options();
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
