#pragma once

#include "engine/dialect/connection.h"
#include "engine/model/object_name.h"
#include "engine/platform/platform_rules.h"

#include <QVersionNumber>

namespace Quench::MySql {

QString quoted(const QString &name);
QString quoted(const ObjectName &name);
QString quotedList(const QStringList &names);
QString literal(const QString &text);
QString literals(const QStringList &texts);

// A file of resources/sql/mysql.
QString bundledSql(const QString &name);

// The lexemes that are neither space nor comment. They point into `sql`.
QList<Lexeme> wordsOf(QStringView sql);
// What a string lexeme stands for.
QString stringValue(const Lexeme &string);

// An expression without outer brackets, and without the character sets that MySQL puts before its
// strings. Those change whenever the table is altered.
QString plainExpression(const QString &sql);

// "shop.item" gives "item", which means the same in any database.
QString withoutDatabase(const QString &sql, const QString &database);

// As names and comments are stored: with a question mark for what needs four bytes.
QString inThreeBytes(const QString &text);

// What differs between the two servers, and between their releases.
struct Flavour
{
    explicit Flavour(const ServerInfo &server);

    bool mariaDbSince(int major, int minor, int patch = 0) const;
    bool mySqlSince(int major, int minor, int patch = 0) const;

    bool mariaDb = false;
    QVersionNumber version;
};

} // namespace Quench::MySql
