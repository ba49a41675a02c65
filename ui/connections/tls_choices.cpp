#include "ui/connections/tls_choices.h"

#include "engine/base/tr.h"

namespace Quench::Ui {
namespace {

QList<TlsMode> sslModes()
{
    return {{Tr::tr("Encrypt if the server can"), {}},
            {Tr::tr("Encrypt, verify certificate and host name"), {{"sslmode", "verify-full"}}},
            {Tr::tr("Encrypt, verify certificate only"), {{"sslmode", "verify-ca"}}},
            {Tr::tr("Encrypt, verify nothing"), {{"sslmode", "require"}}},
            {Tr::tr("Do not encrypt"), {{"sslmode", "disable"}}}};
}

QList<TlsField> certificateFields(const QString &root, const QString &client, const QString &key)
{
    return {{root, Tr::tr("Root certificate")},
            {client, Tr::tr("Client certificate")},
            {key, Tr::tr("Client key")}};
}

} // namespace

TlsChoices tlsChoicesOf(Platform platform)
{
    switch (platform) {
    case Platform::PostgreSql:
        return {sslModes(), certificateFields("sslrootcert", "sslcert", "sslkey")};
    case Platform::MySql:
        return {sslModes(), certificateFields("SSL_CA", "SSL_CERT", "SSL_KEY")};
    case Platform::SqlServer:
        break;
    }
    return {{{Tr::tr("Encrypt, verify certificate and host name"), {}},
             {Tr::tr("Encrypt strictly (SQL Server 2022 and later)"), {{"Encrypt", "strict"}}},
             {Tr::tr("Encrypt, verify nothing"), {{"TrustServerCertificate", "yes"}}},
             {Tr::tr("Do not encrypt"), {{"Encrypt", "no"}}}},
            {{"HostNameInCertificate", Tr::tr("Host name in certificate"), false}}};
}

} // namespace Quench::Ui
