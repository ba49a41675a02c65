#pragma once

#include "engine/platform/platform_rules.h"

namespace Quench {

enum class StatementRole {
    Definition, // Makes, alters or drops an object.
    StoredCode, // Defines a view, routine or trigger, whose body does not run now.
    Code,       // Anything else that runs: it may define objects, or do anything.
    Setting,    // Holds for the rest of its file.
    Access,     // Owners and grants.
    Content,    // Reads or writes rows.
    Server,     // Acts on the server, not on one database.
    Idle,       // Has no bearing on the schema.
};

// A statement of a dump or of a file of DDL, fit to run in a database of any name.
struct DumpStatement
{
    Batch batch;
    StatementRole role = StatementRole::Code;
    QString database; // The one that the text meant it for, if it says.
};

struct ScratchFacts
{
    QString queryFolder;     // Of resources/sql, with the scratch_*.sql files.
    QString leniencySql;     // Lets a session define objects before those that they name.
    QString snapshotSql;     // Makes the transaction just begun see one moment.
    QString databasesSql;    // Lists their names.
    QString identitySql;     // One value that tells this server from any other.
    QString dropDatabaseSql; // %1 is its quoted name.
    QStringList systemDatabases;
    QStringList harmlessDatabases; // Anybody may name them.
    int partsOfOutsideName = 0;    // Of a name in another database; 0 if there are none.
    bool rolesAreServerWide = true;

    // As for containsWords().
    QList<const char *> serverPhrases;
    QList<const char *> remotePhrases;
};

// What a platform knows about running SQL in a throwaway database.
class ScratchRules
{
public:
    virtual ~ScratchRules() = default;

    virtual const PlatformRules &rules() const = 0;
    virtual const ScratchFacts &facts() const = 0;

    // Unlike PlatformRules::split(), it takes what the platform's own client would.
    virtual Result<QList<DumpStatement>> readDump(const QString &script,
                                                  const QString &file) const = 0;

    // If a statement failed for want of a role: SQL that makes one of that name, without a login.
    virtual QString standInFor(const Diagnostic & /*failure*/) const { return {}; }

    // These go by the words, also inside strings, and so err on the side of caution.
    bool actsOnServer(const QString &sql) const;
    bool reachesOtherServer(const QString &sql) const;
    QStringList databasesNamedIn(const QString &sql) const;
};

} // namespace Quench
