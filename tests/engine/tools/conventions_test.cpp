#include "tests/engine/package_fixture.h"
#include "tests/support/registry.h"
#include "tests/support/soft_schema.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QTest>

using namespace Quench;
using namespace Quench::Testing;

class ConventionsTest : public QObject
{
    Q_OBJECT

private slots:
    void finds_data();
    void finds();
    void findsOnSqlServer();
    void namesTheCircle();
    void asksNothingWithoutTheFile();
};

namespace {

QJsonObject objectOf(const QByteArray &members)
{
    return QJsonDocument::fromJson('{' + QByteArray(members).replace('`', '"') + '}').object();
}

QJsonObject soundTable(const SoftSchema &schema, const QString &name,
                       const QStringList &parents = {})
{
    return withColumn(schema.table(name, parents), "record_created_by", {{"DataType", "int"}});
}

// "naming; !audit-columns", where "!" marks an error.
QString findingsIn(const PackageFixture &fixture)
{
    QStringList codes;
    const auto package = fixture.load();
    for (const Diagnostic &problem : package->problems)
        codes << (problem.severity == Severity::Error ? "!" : "") + problem.code.section('.', 1);
    codes.sort();
    return codes.join("; ");
}

} // namespace

void ConventionsTest::finds_data()
{
    QTest::addColumn<QByteArray>("settings");
    QTest::addColumn<QByteArray>("columns"); // By name: their keys, or none to take one out.
    QTest::addColumn<QByteArray>("keys");
    QTest::addColumn<QString>("expected");
    const auto add = [](const char *settings, const QByteArray &columns, const char *keys,
                        const char *expected) {
        QTest::addRow("%s|%s|%s", settings, columns.data(), keys)
            << QByteArray(settings) << columns << QByteArray(keys) << expected;
    };
    const QByteArray badName = "`BadName`: {`DataType`: `int`}";
    const QByteArray pair = "`owner_type`: {`DataType`: `text`}, `owner_id`: {`DataType`: `int`}";
    const char *lostKey = "`ForeignKeys`: [{`Name`: `k`, `Columns`: `id`, `RelatedTable`: `x`, "
                          "`RelatedColumns`: `id`}]";
    add("", "", "", "");
    add("", "", "`Indexes`: []", "no-primary-key");
    add("", "",
        "`Indexes`: [{`Name`: `PK`, `PrimaryKey`: true, `IndexColumns`: `id`}, "
        "{`Name`: `IX`, `UniqueConstraint`: true, `IndexColumns`: `lost`}]",
        "!unknown-column; naming");
    add("", "", lostKey, "missing-key-target");
    add("`validation`: {`validateForeignKeys`: false}", "", lostKey, "");
    add("", badName, "", "naming");
    add("", badName, "`Suppress`: [`policy.naming`]", "");
    add("`validate`: false", badName, "", "");
    add("`enabled`: false", badName, "", "");
    add("`validation`: {`enforceNamingConventions`: false}", badName, "", "");
    add("`validation`: {`treatWarningsAsErrors`: true}", badName, "", "!naming");
    add("`overrides`: {`t`: {`validation`: {`treatWarningsAsErrors`: true}}}", badName, "",
        "!naming");
    add("`overrides`: {`u`: {}}", "", "", "unused-override");
    add("`categories`: {`core`: ``}", "", "`Category`: `cor`", "unlisted-category");
    add("", "`record_active`: {`DataType`: `boolean`, `Nullable`: true}", "", "soft-delete");
    add("", "`record_created_by`: {}, `record_updated_by`: {}", "", "audit-columns; audit-columns");
    add("`validation`: {`validateAuditColumns`: false}", "`record_created_by`: {}", "", "");
    add("",
        "`record_active`: {}, `record_updated_by`: {}, `record_created_at`: {`DataType`: `date`}",
        "", "");
    add("`columns`: {`updatedByType`: `uuid`}", "", "", "audit-columns");
    add("`columns`: {`auditForeignKeyTable`: `t`}", "",
        "`ForeignKeys`: [{`Name`: `k`, `Columns`: `record_created_by`, `RelatedTable`: `t`, "
        "`RelatedColumns`: `id`}]",
        "audit-keys");
    add("", pair, "", "polymorphic");
    add("`validation`: {`validatePolymorphic`: false}", pair, "", "");
    add("", "`owner_type`: {`DataType`: `text`}", "", "polymorphic");
    add("", pair, "`CheckConstraints`: [{`Name`: `c`, `Expression`: `owner_type IN ('a')`}]", "");
    add("", "`record_valid_from`: {`DataType`: `int`}", "", "temporal");
    add("`validation`: {`validateTemporal`: false}", "`record_valid_from`: {`DataType`: `int`}", "",
        "");
    add("", "`record_valid_from`: {}, `record_valid_until`: {`DataType`: `timestamp`}", "",
        "temporal");
}

void ConventionsTest::finds()
{
    QFETCH(QByteArray, settings);
    QFETCH(QByteArray, columns);
    QFETCH(QByteArray, keys);
    QFETCH(QString, expected);
    const PackageFixture fixture;
    const SoftSchema schema(fixture, Platform::PostgreSql);
    QJsonObject table = soundTable(schema, "t");
    for (const QString &name : objectOf(columns).keys())
        table = withColumn(table, name, objectOf(columns).value(name).toObject());
    for (const QString &key : objectOf(keys).keys())
        table.insert(key, objectOf(keys).value(key));
    schema.write(table);
    fixture.write("schema-tools.json", '{' + settings.replace('`', '"') + '}');
    QCOMPARE(findingsIn(fixture), expected);
}

void ConventionsTest::findsOnSqlServer()
{
    const PackageFixture fixture("SqlServer");
    const SoftSchema schema(fixture, Platform::SqlServer);
    fixture.write("schema-tools.json", "{}");
    const QJsonObject time{{"DataType", "datetime2"}};
    const QJsonObject table = withColumn(soundTable(schema, "t"), "ValidFrom", time);
    schema.write(table);
    QCOMPARE(findingsIn(fixture), "");
    schema.write(withKey(soundTable(schema, "t"), "IsTemporal", false));
    QCOMPARE(findingsIn(fixture), "soft-delete");
    schema.write(withColumn(table, "record_valid_from", time));
    QCOMPARE(findingsIn(fixture), "temporal");

    // The history lacks a column, and has a key.
    schema.write(table);
    schema.write(withKey(soundTable(schema, "t_Hist"), "IsTemporal", false));
    QCOMPARE(findingsIn(fixture), "temporal; temporal");
}

void ConventionsTest::namesTheCircle()
{
    const PackageFixture fixture;
    const SoftSchema schema(fixture, Platform::PostgreSql);
    fixture.write("schema-tools.json", "{}");
    schema.write(soundTable(schema, "a", {"b"}));
    schema.write(soundTable(schema, "b", {"c"}));
    schema.write(soundTable(schema, "c", {"a"}));
    schema.write(soundTable(schema, "d", {"a", "d"}));
    QCOMPARE(findingsIn(fixture), "circular-keys; circular-keys; circular-keys");
    QCOMPARE(fixture.load()->problems.first().message,
             "Foreign keys lead in a circle: public.a → public.b → public.c → public.a.");
}

void ConventionsTest::asksNothingWithoutTheFile()
{
    const PackageFixture fixture;
    fixture.writeTable({});
    QCOMPARE(findingsIn(fixture), "");
    fixture.write("schema-tools.json", "{}");
    QCOMPARE(findingsIn(fixture), "audit-columns; audit-columns; naming; no-primary-key");
}

QUENCH_TEST(ConventionsTest)
#include "conventions_test.moc"
