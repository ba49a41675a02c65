#include "engine/docs/output/site.h"

#include "engine/base/parallel.h"
#include "engine/base/tr.h"
#include "engine/docs/diagram/layout.h"
#include "engine/docs/diagram/selection.h"
#include "engine/docs/output/sheets.h"
#include "engine/report/text_style.h"

#include <QCryptographicHash>
#include <QFile>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include <vector>

// The page holds the sheets and diagrams as JSON, and resources/docs/site.js shows one at a time.
namespace Quench {
namespace {

constexpr QSizeF roomInPage{1400, 900};
constexpr qsizetype mostNeighboursWithKeys = 12;

// A span is its text if it is plain, and otherwise [text, element or anchor].
QJsonArray siteData(const Phrase &phrase)
{
    QJsonArray spans;
    for (const SheetSpan &span : phrase) {
        const QString text = printable(span.text);
        if (text.isEmpty())
            continue;
        if (!span.anchor.isEmpty())
            spans << QJsonArray{text, '#' + span.anchor};
        else if (span.style != SpanStyle::Plain)
            spans << QJsonArray{text, span.style == SpanStyle::Code ? "code" : "strong"};
        else
            spans << text;
    }
    return spans;
}

QJsonObject siteData(const Grid &grid);

template<typename Item>
QJsonArray siteList(const QList<Item> &items)
{
    QJsonArray list;
    for (const Item &item : items)
        list << siteData(item);
    return list;
}

QJsonObject siteData(const Grid &grid)
{
    QJsonArray rows;
    for (const QList<Phrase> &row : grid.rows)
        rows << siteList(row);
    return {{"title", grid.title},
            {"headings", QJsonArray::fromStringList(grid.headings)},
            {"rows", rows}};
}

QString svgPathOf(const DiagramLink &link, const Diagram &diagram)
{
    const auto pointText = [](const QPointF &point) {
        return QString("%1 %2").arg(qRound(point.x())).arg(qRound(point.y()));
    };
    const auto onEdge = [&](qsizetype box, const QPointF &tip) {
        const QRectF &rect = diagram.boxes[box].rect;
        return pointText({tip.x() < rect.center().x() ? rect.left() : rect.right(), tip.y()});
    };
    QStringList points;
    for (const QPointF &point : link.curve.sliced(1))
        points << pointText(point);
    return QString("M%1L%2C%3L%4")
        .arg(onEdge(link.parent, link.curve.first()), pointText(link.curve.first()),
             points.join(' '), onEdge(link.child, link.curve.last()));
}

QJsonObject siteData(const Diagram &diagram, const DocumentedSchema &schema)
{
    QJsonArray boxes;
    for (const DiagramBox &box : diagram.boxes) {
        QJsonArray rows;
        for (const DiagramRow &row : box.rows)
            rows << QJsonArray{row.keyLabel(), nameOf(row), typeOf(row)};
        if (!footerOf(box).isEmpty())
            rows << QJsonArray{"", "", footerOf(box)};
        const QRect rect = box.rect.toRect();
        boxes << QJsonObject{{"title", titleOf(box)},
                             {"anchor", schema.tables[box.table].anchor},
                             {"stub", box.stub},
                             {"at", QJsonArray{rect.x(), rect.y(), rect.width(), rect.height()}},
                             {"rows", rows}};
    }
    QJsonArray links;
    for (const DiagramLink &link : diagram.links) {
        links << QJsonArray{link.parent, link.child, svgPathOf(link, diagram),
                            link.optional ? "optional" : "one", link.unique ? "one" : "many"};
    }
    const QSize size = diagram.size.toSize();
    return {{"size", QJsonArray{size.width(), size.height()}}, {"boxes", boxes}, {"links", links}};
}

Diagram surroundingsOf(const Diagram &whole, qsizetype table)
{
    const BoxNumbers boxes = neighbourhoodOf(whole, table, 1);
    const qsizetype centre = boxes.indexOf(table);
    Diagram part = partOf(whole, boxes, Stubs::None);
    part.links.removeIf([centre](const DiagramLink &link) {
        return link.child != centre && link.parent != centre;
    });
    part = withDetail(part, boxes.size() > mostNeighboursWithKeys ? DiagramDetail::Names
                                                                  : DiagramDetail::Keys);
    layOutAround(part, centre);
    return part;
}

QJsonObject tablePage(const DocumentedSchema &schema, const Diagram &whole, qsizetype table)
{
    const DocumentedTable &entry = schema.tables[table];
    const TableSheet sheet = sheetOf(schema, table);
    QJsonObject page{{"anchor", entry.anchor},
                     {"title", printable(sheet.title)},
                     {"description", printable(sheet.description)},
                     {"facts", siteList(sheet.facts)},
                     {"grids", siteList(sheet.grids)}};
    if (schema.tools.documentation.includeErDiagrams) {
        if (const Diagram around = surroundingsOf(whole, table); !around.links.isEmpty())
            page.insert("diagram", siteData(around, schema));
    }
    return page;
}

Result<QJsonObject> groupPage(const DocumentedSchema &schema, const Diagram &whole,
                              const TableGroup &group, const std::stop_token &stop)
{
    const DocumentationSettings &settings = schema.tools.documentation;
    QJsonArray tables;
    for (const qsizetype table : group.tables)
        tables << tablePage(schema, whole, table);
    QJsonObject page{{"anchor", group.anchor},
                     {"title", printable(group.title)},
                     {"description", printable(group.description)},
                     {"grids", QJsonArray{siteData(groupGrid(schema, group))}},
                     {"tables", tables}};
    if (!settings.includeErDiagrams)
        return page;
    Diagram part = partOf(whole, group.tables, Stubs::OfParents);
    const Diagnostics warnings = layOutToFit(part, fullestDetail(settings), roomInPage, stop);
    page.insert("diagram", siteData(part, schema));
    return {page, warnings};
}

QJsonObject siteWords()
{
    return {{"search", Tr::tr("Search tables and columns")},
            {"results", Tr::tr("Search results")},
            {"found", Tr::tr("Found: %1")},
            {"foundMore", Tr::tr("Found: %1. The first %2 are shown.")},
            {"contents", Tr::tr("Contents")},
            {"light", Tr::tr("Light")},
            {"dark", Tr::tr("Dark")},
            {"diagram", Tr::tr("Diagram")},
            {"zoomIn", Tr::tr("Zoom in")},
            {"zoomOut", Tr::tr("Zoom out")},
            {"fit", Tr::tr("Fit")}};
}

QString sourceHashOf(const QByteArray &source)
{
    return QCryptographicHash::hash(source, QCryptographicHash::Sha256).toBase64();
}

// Without "<", no text can end the element that holds the data. The policy lets only our own
// script and style run.
QByteArray sitePage(const QString &title, const QJsonObject &data)
{
    const QByteArray style = bundledDocsFile("site.css");
    const QByteArray script = bundledDocsFile("diagram.js") + bundledDocsFile("site.js");
    const QByteArray json =
        QJsonDocument(data).toJson(QJsonDocument::Compact).replace('<', "\\u003c");
    return QString::fromUtf8(bundledDocsFile("site.html"))
        .arg(printable(title).toHtmlEscaped(), sourceHashOf(style), sourceHashOf(script),
             QString::fromUtf8(style), QString::fromUtf8(json), QString::fromUtf8(script),
             Tr::tr("This page needs JavaScript.").toHtmlEscaped())
        .toUtf8();
}

} // namespace

QByteArray bundledDocsFile(const QString &name)
{
    QFile file(":/docs/" + name);
    if (!file.open(QIODevice::ReadOnly | QIODevice::Text))
        qFatal("The file %s is not built in", qPrintable(name));
    return file.readAll();
}

Result<QByteArray> schemaToSite(const DocumentedSchema &schema, const std::stop_token &stop)
{
    const Diagram whole = diagramOf(schema);
    std::vector<Result<QJsonObject>> pages(schema.groups.size(), QJsonObject());
    forEachInParallel(schema.groups.size(), [&](qsizetype group) {
        if (!stop.stop_requested())
            pages[group] = groupPage(schema, whole, schema.groups[group], stop);
    });
    if (stop.stop_requested())
        return error("docs.stopped", Tr::tr("Stopped before any document was written."));

    QJsonArray groups;
    Diagnostics warnings;
    for (const Result<QJsonObject> &page : pages) {
        groups << *page;
        if (warnings.isEmpty()) // One cause, such as a missing Graphviz, strikes them all.
            warnings = page.diagnostics();
    }
    const QList<Grid> overview{contentsGrid(schema), statisticsGrid(schema), historyGrid(schema)};
    const QJsonObject data{{"title", printable(schema.tools.database)},
                           {"description", summaryOf(schema)},
                           {"grids", siteList(overview)},
                           {"groups", groups},
                           {"words", siteWords()}};
    return {sitePage(schema.tools.database, data), warnings};
}

} // namespace Quench
