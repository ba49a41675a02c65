#include "tests/sqlserver/extract/fixture_extraction.h"

namespace Quench::Testing {
namespace {

// Cells are parted by "|", and "~" is NULL.
Rows rowsOfText(const QStringList &lines)
{
    Rows rows;
    for (const QString &line : lines) {
        Row &row = rows.emplace_back();
        for (const QString &cell : line.split('|'))
            row << (cell == u"~" ? std::nullopt : std::optional(cell));
    }
    return rows;
}

} // namespace

void prepareSurvey(FixtureServer &server, const QHash<QString, Rows> &answers)
{
    FixtureCatalog &catalog = server.catalog();
    catalog.surveyAnswers = answers;
    for (const QString &schema : catalog.schemas.mid(1))
        catalog.surveyAnswers["user_schemas"] << Row{schema};
    for (const FixtureObject &object : std::as_const(catalog.objects))
        catalog.surveyAnswers["user_relations"] << Row{object.name.schema, object.name.name};
}

Result<Extraction> extractFixture(FixtureServer &server, const QString &folder,
                                  const QHash<QString, Rows> &answers)
{
    prepareSurvey(server, answers);
    ExtractRequest request{.target = server.request({}).target,
                           .folder = folder,
                           .dialect = server.request({}).dialect};
    request.target.database = FixtureServer::database;
    Result<Extraction> extraction = readDatabase(request);
    const Status written =
        extraction.ok()
            ? writeExtraction(*extraction, folder, pathsToWrite(*extraction, OrphanMode::Detect))
            : Status();
    return written.ok() ? extraction : written.diagnostics();
}

QHash<QString, Rows> scriptedAnswers()
{
    return {
        {"user_schemas", rowsOfText({"o'dd]"})},
        {"user_modules",
         rowsOfText(
             {"dbo|Renamed|P|-- Ours.\ncreate proc Former @n int as select @n|1|0|~|~",
              "dbo|Names|V|CREATE   VIEW dbo.[Names] AS SELECT 1 AS n|1|1|~|~",
              "dbo|Twice|FN|CREATE OR ALTER FUNCTION f() RETURNS TABLE RETURN SELECT 2 n|1|1|~|~",
              "dbo|Secret|P|~|1|1|~|~",
              "dbo|Audit|TR|CREATE TRIGGER Audit ON dbo.Item AFTER INSERT AS PRINT 'x'|1|1|1|Item",
              "~|Guard|TR|CREATE TRIGGER Guard ON DATABASE FOR DROP_TABLE AS PRINT 'x'|1|1|1|~",
              "SchemaSmith|Helper|P|CREATE PROC SchemaSmith.Helper AS PRINT 1|1|1|~|~"})},
        {"user_types", rowsOfText({"dbo|Phone|~|~|nvarchar|50|0|0|0", "dbo|Ids|900|0|~|-1|0|0|0"})},
        {"columns",
         rowsOfText(
             {"900|id|0|sys|int|int|4|10|0|~|~|0|~|0|0|0|~|~|~|0|~|~|DF__x|1|((1))|0|0|0|0|~|~"})},
        {"indexes", rowsOfText({"900|1|PK__x|1|0|1|0|~|0|0|NONE|0|1|1|1|PRIMARY|FG|1"})},
        {"index_columns", rowsOfText({"900|PK__x|id|1|1|0|0"})},
        {"checks", rowsOfText({"900|CK__x|([id]>(0))|id|1|0|0|0"})},
        {"user_sequences", rowsOfText({"dbo|Number|decimal|20|1|5|1|99999999999999999999|1|1|~"})},
        {"user_text_catalogs", rowsOfText({"Words|0|1"})},
        {"user_stop_words", rowsOfText({"Noise|it's|1033", "Noise|the|1033", "Empty|~|~"})},
        {"user_xml_schemas",
         rowsOfText({"dbo|Shapes|<xsd:schema xmlns:xsd='http://www.w3.org/2001/XMLSchema'/>"})},
        {"user_properties",
         rowsOfText({"dbo|Renamed|PARAMETER|@n|MS_Description|It's %1", "~|o'dd]|~|~|Owner|Us"})},
        {"user_omissions", rowsOfText({"kind|SYNONYM|dbo|Far|~"})},
    };
}

} // namespace Quench::Testing
