#pragma once

#include "engine/model/platform.h"

#include <QList>
#include <QMap>

namespace Quench::Ui {

struct TlsMode
{
    QString label;
    QMap<QString, QString> options;
};

struct TlsField
{
    QString keyword;
    QString label;
    bool isFile = true;
};

// What a platform's driver can be told about TLS.
struct TlsChoices
{
    QList<TlsMode> modes; // The first sets no option.
    QList<TlsField> fields;
};

TlsChoices tlsChoicesOf(Platform platform);

} // namespace Quench::Ui
