#pragma once

#include "engine/dialects/rules_registry.h"
#include "tests/support/package_builder.h"

namespace Quench::Testing {

// A package with the one template "Main". The extra members of its JSON files end in a comma.
class PackageFixture : public PackageBuilder
{
public:
    explicit PackageFixture(QByteArray platform = "PostgreSQL")
        : m_platform(std::move(platform))
    {
        writeProduct({});
        writeTemplate({});
    }

    void writeProduct(const QByteArray &members) const
    {
        write("Product.json", '{' + members
                                  + R"("Name": "Shop", "TemplateOrder": ["Main"], "Platform": ")"
                                  + m_platform + "\"}");
    }

    void writeTemplate(const QByteArray &members) const
    {
        writeInMain("Template.json",
                    '{' + members
                        + R"("Name": "Main", "DatabaseIdentificationScript": "SELECT 'shop'"})");
    }

    void writeInMain(const QString &path, const QByteArray &bytes) const
    {
        write("Templates/Main/" + path, bytes);
    }

    // Table "t", with the columns a, b and "Order Date".
    void writeTable(const QByteArray &members) const
    {
        writeInMain("Tables/t.json", '{' + members + R"("Name": "t", "Columns": [
            {"Name": "a", "DataType": "int"}, {"Name": "b", "DataType": "text"},
            {"Name": "Order Date", "DataType": "date"}]})");
    }

    // "error json.syntax Product.json:3", with file names only, joined by "; ".
    static QString brief(const Diagnostics &problems)
    {
        const QStringList severities{"note", "warning", "error"};
        QStringList lines;
        for (const Diagnostic &problem : problems) {
            lines << QStringList{severities.at(int(problem.severity)), problem.code,
                                 SourceLocation{problem.location.file.section('/', -1),
                                                problem.location.line}
                                     .toText()}
                         .join(' ')
                         .trimmed();
        }
        return lines.join("; ");
    }

private:
    QByteArray m_platform;
};

} // namespace Quench::Testing

// Declares `package`, and fails the test if it has any problem.
#define LOAD_CLEAN(fixture)                                                                        \
    const auto package = (fixture).load();                                                         \
    QVERIFY2(package.ok(), qPrintable(package.errorText()));                                       \
    QVERIFY2(package->problems.isEmpty(), qPrintable(toText(package->problems)))
