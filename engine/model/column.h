#pragma once

#include "engine/model/declaration.h"
#include "engine/model/object_name.h"

namespace Quench {

enum class IdentityKind { ByDefault, Always };

// Options that are unset take the server's default in a new column and are not compared.
struct Identity
{
    IdentityKind kind = IdentityKind::ByDefault;
    std::optional<qint64> start;
    std::optional<qint64> increment;
    std::optional<qint64> minValue;
    std::optional<qint64> maxValue;
    std::optional<qint64> cache;
    std::optional<bool> cycle;

    bool operator==(const Identity &) const = default;
};

// An empty string is an unset property throughout the model.
struct Column
{
    QString name;
    QString type; // SQL text, without any identity clause.
    bool nullable = false;
    QString defaultSql;
    QString collation;
    std::optional<Identity> identity; // Also MySQL's AutoIncrement and SQL Server's IDENTITY.
    QString generatedSql;             // GenerationExpression or ComputedExpression.
    bool generatedStored = true;
    std::optional<QString> comment; // Unset leaves the server's comment; empty removes it.
    ExtendedProperties properties;
    QString oldName;
    Declaration declared;

    // PostgreSQL
    QString storage;     // Upper case. Empty is the type's own.
    QString compression; // Lower case. Empty is the server's default.
    bool serial = false; // The default draws on a sequence that the column owns.

    // MySQL
    QString characterSet;
    QString onUpdateSql;

    // SQL Server
    QString checkSql; // An unnamed check. Elsewhere CheckExpression becomes a CheckConstraint.
    bool sparse = false;
    bool enableCdc = false;
    bool rowGuid = false;
    bool rowVersion = false; // The server writes it, and nobody else may.
    bool notForReplication = false;
    QString maskFunction;
    QString encryptionType;
    QString encryptionKey;
    QString encryptionAlgorithm;

    // Known only from a catalog.
    bool inherited = false; // Or of a system period: either way, not the package's to change.
    QString typeStorage;    // The storage that the type has by itself.
    QString typeCollation;  // Likewise its collation.
    QString baseType;       // What a domain stands for; otherwise the same as `type`.
    ObjectName sequence;    // The sequence behind the identity or default, if any.
    QString unspokenSql; // Attributes that packages cannot say, and a new definition must repeat.
    QString defaultName; // Of the constraint, where a default is one.
    bool defaultIsNamed = false; // By a user.
    ExtendedProperties defaultProperties;

    bool isGenerated() const { return !generatedSql.isEmpty(); }
};

} // namespace Quench
