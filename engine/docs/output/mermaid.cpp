#include "engine/docs/output/mermaid.h"

#include "engine/report/text_style.h"

#include <QRegularExpression>
#include <QSet>

namespace Quench {
namespace {

// Mermaid refuses more than 50,000 characters or 500 edges.
constexpr qsizetype mostMermaidCharacters = 45'000;
constexpr qsizetype mostMermaidLinks = 120;
constexpr qsizetype mostMermaidTables = 30;

// Mermaid reads quoted text as Markdown and HTML, and finds statements of its own inside it, such
// as "direction TB". Whatever could take part in those is given by its code.
QString mermaidText(const QString &text)
{
    static const QRegularExpression risky(
        R"([^\p{L}\p{N} _.,()]|(?<=direction) |(?<![\p{L}\p{N}])_|(?<=^\d)\.|(?<=www)\.)",
        QRegularExpression::CaseInsensitiveOption);
    const QString line = printable(text).simplified();
    QString coded;
    qsizetype passed = 0;
    for (const QRegularExpressionMatch &match : risky.globalMatch(line)) {
        coded += line.sliced(passed, match.capturedStart() - passed);
        coded += QString("#%1;").arg(match.captured().toUcs4().first());
        passed = match.capturedEnd();
    }
    coded += line.sliced(passed);
    return '"' + (coded.isEmpty() ? QString(' ') : coded) + '"';
}

// A column's name and type cannot be quoted, nor hold codes.
QString mermaidWord(QString text)
{
    static const QRegularExpression barred(R"([^A-Za-z0-9_()\x{C0}-\x{D7FF}]|[^\p{L}0-9_()])");
    static const QRegularExpression badStart(R"(^([0-9()]|(PK|FK|UK)(?![A-Za-z0-9_])|$))",
                                             QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression endsEmphasis(R"(_+(?![\p{L}0-9_]))");
    text.replace(barred, "_").remove(endsEmphasis);
    return text.contains(badStart) ? '_' + text : text;
}

QString attributeLine(const DiagramRow &row)
{
    const QString name = mermaidWord(row.name);
    const QString type = QString(row.type).remove('[').remove(']').replace(", ", ",").left(40);
    QString line = "        " + mermaidWord(type) + ' ' + name;
    if (row.primary || row.foreign)
        line += row.primary && row.foreign ? " PK, FK" : ' ' + row.keyLabel();
    if (name != row.name)
        line += ' ' + mermaidText(row.name);
    return line + '\n';
}

QString mermaidSource(const Diagram &diagram)
{
    QString source = "erDiagram\n";
    for (qsizetype number = 0; number < diagram.boxes.size(); ++number) {
        const DiagramBox &box = diagram.boxes[number];
        source +=
            "    t" + QString::number(number) + '[' + mermaidText(box.name.toText()) + "] {\n";
        for (const DiagramRow &row : box.rows)
            source += attributeLine(row);
        source += "    }\n";
    }
    for (const DiagramLink &link : diagram.links) {
        source += QString("    t%1 %2--%3 t%4 : %5\n")
                      .arg(QString::number(link.parent), link.optional ? "|o" : "||",
                           link.unique ? "o|" : "o{", QString::number(link.child),
                           mermaidText(link.childColumn));
    }
    return source;
}

// Each table is followed by those that keys join it to, so that a cut leaves most keys whole.
BoxNumbers inKeyOrder(const Diagram &whole, const BoxNumbers &chosen)
{
    QHash<qsizetype, BoxNumbers> neighbours;
    for (const DiagramLink &link : whole.links) {
        neighbours[link.parent].prepend(link.child);
        neighbours[link.child].prepend(link.parent);
    }
    QSet<qsizetype> left(chosen.begin(), chosen.end());
    BoxNumbers pending(chosen.rbegin(), chosen.rend());
    BoxNumbers ordered;
    while (!pending.isEmpty()) {
        const qsizetype box = pending.takeLast();
        if (left.remove(box)) {
            ordered << box;
            pending << neighbours.value(box);
        }
    }
    return ordered;
}

bool fitsMermaid(const Diagram &diagram)
{
    return diagram.links.size() <= mostMermaidLinks
           && mermaidSource(diagram).size() <= mostMermaidCharacters;
}

// Of one table. Its stubs stand in the order of its links, so they can be cut with them.
Diagram abridgedToFit(Diagram diagram)
{
    diagram = withDetail(diagram, DiagramDetail::Keys);
    if (!fitsMermaid(diagram))
        diagram = withDetail(diagram, DiagramDetail::Names);
    while (!fitsMermaid(diagram) && !diagram.links.isEmpty()) {
        diagram.links.resize(diagram.links.size() / 2);
        qsizetype last = 0;
        for (const DiagramLink &link : std::as_const(diagram.links))
            last = std::max(last, link.parent);
        diagram.boxes.resize(last + 1);
    }
    return diagram;
}

} // namespace

QList<MermaidDiagram> mermaidDiagrams(const Diagram &whole, const BoxNumbers &chosen,
                                      DiagramDetail detail)
{
    QList<MermaidDiagram> diagrams;
    QList<BoxNumbers> pending{inKeyOrder(whole, chosen)};
    while (!pending.isEmpty()) {
        const BoxNumbers boxes = pending.takeLast();
        if (boxes.size() <= mostMermaidTables) {
            const Diagram part = withDetail(partOf(whole, boxes, Stubs::OfParents), detail);
            const bool fits = fitsMermaid(part);
            if (fits || boxes.size() == 1) {
                diagrams << MermaidDiagram{mermaidSource(fits ? part : abridgedToFit(part)), !fits};
                continue;
            }
        }
        pending << boxes.sliced(boxes.size() / 2) << boxes.first(boxes.size() / 2);
    }
    return diagrams;
}

} // namespace Quench
