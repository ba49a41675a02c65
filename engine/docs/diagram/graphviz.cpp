#include "engine/docs/diagram/graphviz.h"

#include "engine/base/tr.h"

#include <QDeadlineTimer>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QStandardPaths>

#include <chrono>

namespace Quench {
namespace {

constexpr double pointsPerInch = 72;
constexpr std::chrono::seconds graphvizPatience{30};

// With room on both sides for the ends of keys.
int nodeWidthOf(const DiagramBox &box)
{
    return int(box.rect.width()) + 2 * DiagramMetrics::lead;
}

// A table of empty cells, which gives each row a port. Port 0 is the header.
QString layeredNode(const DiagramBox &box)
{
    const QString cell = R"(<tr><td port="p%1" width="%2" height="%3" fixedsize="true"></td></tr>)";
    const int lines = (int(box.rect.height()) - DiagramMetrics::header) / DiagramMetrics::row;
    QString cells = cell.arg(0).arg(nodeWidthOf(box)).arg(DiagramMetrics::header);
    for (int line = 1; line <= lines; ++line)
        cells += cell.arg(line).arg(nodeWidthOf(box)).arg(DiagramMetrics::row);
    return R"(shape=plain, label=<<table border="0" cellspacing="0" cellpadding="0">)" + cells
           + "</table>>";
}

QString springNode(const DiagramBox &box)
{
    return QString(R"(shape=box, label="", fixedsize=true, width=%1, height=%2)")
        .arg(nodeWidthOf(box) / pointsPerInch)
        .arg(box.rect.height() / pointsPerInch);
}

QByteArray dotSourceOf(const Diagram &diagram, GraphvizEngine engine)
{
    const bool layered = engine == GraphvizEngine::Layers;
    QString source = "digraph {\nedge [dir=none];\n";
    source += layered ? "graph [layout=dot, rankdir=LR, nodesep=0.25, ranksep=0.8, pack=24];\n"
                      : "graph [layout=sfdp, overlap=prism, overlap_scaling=-2, sep=\"+12\", "
                        "splines=none, pack=24];\n";
    const QList<bool> linked = linkedBoxesOf(diagram);
    for (qsizetype number = 0; number < diagram.boxes.size(); ++number) {
        const DiagramBox &box = diagram.boxes[number];
        if (linked[number])
            source +=
                QString("%1 [%2];\n").arg(number).arg(layered ? layeredNode(box) : springNode(box));
    }
    for (qsizetype number = 0; number < diagram.links.size(); ++number) {
        const DiagramLink &link = diagram.links[number];
        if (link.child == link.parent)
            continue;
        source += QString("%1 -> %2 [id=%3").arg(link.parent).arg(link.child).arg(number);
        if (layered) {
            source += QString(R"(, tailport="p%1:e", headport="p%2:w")")
                          .arg(diagram.boxes[link.parent].rowOf(link.parentColumn) + 1)
                          .arg(diagram.boxes[link.child].rowOf(link.childColumn) + 1);
        }
        source += "];\n";
    }
    return (source + "}\n").toUtf8();
}

Diagnostic layoutFailure(const QString &cause)
{
    return error("diagram.layout", Tr::tr("Graphviz did not lay out the diagram: %1").arg(cause));
}

Result<QJsonObject> runGraphviz(const QByteArray &source, const std::stop_token &stop)
{
    const QString program = QStandardPaths::findExecutable("dot");
    if (program.isEmpty()) {
        Diagnostic missing = error("diagram.noGraphviz",
                                   Tr::tr("Graphviz is not installed, so tables are set in rows."));
        missing.hint = Tr::tr("Install the package graphviz, which has the program dot.");
        return missing;
    }
    QProcess process;
    process.start(program, {"-Tjson0"});
    process.write(source);
    process.closeWriteChannel();
    const QDeadlineTimer deadline(graphvizPatience);
    while (process.state() != QProcess::NotRunning && !process.waitForFinished(20)) {
        if (stop.stop_requested() || deadline.hasExpired()) {
            process.kill();
            process.waitForFinished();
            return layoutFailure(Tr::tr("it took too long."));
        }
    }
    // It also exits with 1 after faults that it has worked around, such as an unroutable edge.
    const QJsonObject graph = QJsonDocument::fromJson(process.readAllStandardOutput()).object();
    if (!graph.contains("objects")) {
        const QString said = QString::fromUtf8(process.readAllStandardError()).trimmed();
        return layoutFailure(said.isEmpty() ? process.errorString() : said.section('\n', -1));
    }
    return graph;
}

// From "x,y x,y". Graphviz counts upwards.
QList<QPointF> pointsIn(const QJsonValue &object)
{
    QList<QPointF> points;
    for (const QString &pair : object["pos"].toString().split(' ', Qt::SkipEmptyParts))
        points << QPointF(pair.section(',', 0, 0).toDouble(), -pair.section(',', 1, 1).toDouble());
    return points;
}

} // namespace

QList<bool> linkedBoxesOf(const Diagram &diagram)
{
    QList<bool> linked(diagram.boxes.size(), false);
    for (const DiagramLink &link : diagram.links) {
        if (link.child != link.parent)
            linked[link.child] = linked[link.parent] = true;
    }
    return linked;
}

Status placeWithGraphviz(Diagram &diagram, GraphvizEngine engine, const std::stop_token &stop)
{
    const Result<QJsonObject> graph = runGraphviz(dotSourceOf(diagram, engine), stop);
    if (!graph.ok())
        return graph.diagnostics();
    const QJsonArray nodes = graph->value("objects").toArray();
    for (const QJsonValue node : nodes) {
        const qsizetype box = node["name"].toString().toLongLong();
        const QList<QPointF> centre = pointsIn(node);
        if (box >= 0 && box < diagram.boxes.size() && centre.size() == 1)
            diagram.boxes[box].rect.moveCenter(centre.first());
    }
    const QJsonArray edges = graph->value("edges").toArray();
    for (const QJsonValue edge : edges) {
        const qsizetype link = edge["id"].toString().toLongLong();
        const QList<QPointF> curve = pointsIn(edge);
        if (link >= 0 && link < diagram.links.size() && curve.size() > 1 && curve.size() % 3 == 1)
            diagram.links[link].curve = curve;
    }
    return {};
}

} // namespace Quench
