#include "engine/compare/change_output.h"

#include "engine/base/tr.h"
#include "engine/report/json_output.h"
#include "engine/report/line_diff.h"
#include "engine/report/markdown_text.h"
#include "engine/report/plan_markdown.h"
#include "engine/report/quantities.h"

#include <QJsonArray>

namespace Quench {
namespace {

QString someNames(const QStringList &names)
{
    constexpr qsizetype namesShown = 5;
    if (names.size() <= namesShown + 1)
        return names.join(", ");
    return Tr::tr("%1 and %2 more")
        .arg(names.first(namesShown).join(", "), groupedNumber(names.size() - namesShown));
}

// The lines that differ, with their marks. Of a long definition that comes or goes, its start.
QList<Span> changedLines(const Difference &difference, bool all)
{
    constexpr qsizetype mostShown = 12;
    QList<Span> lines;
    for (const PropertyChange &change : difference.properties)
        lines.append({propertyChangeText(change)});
    if (!lines.isEmpty())
        return lines;

    for (const DiffLine &line : diffLines(difference.before, difference.after)) {
        if (line.state == LineState::Removed)
            lines.append({"- " + line.text, Tone::Danger});
        else if (line.state == LineState::Added)
            lines.append({"+ " + line.text, Tone::Good});
    }
    if (all || lines.size() <= mostShown + 1 || difference.change == DifferenceKind::Changed)
        return lines;
    const QString rest = Tr::tr("And %1 more.").arg(groupedNumber(lines.size() - mostShown));
    return lines.first(mostShown) << Span{rest, Tone::Faint};
}

QString lossRemark(const Difference &difference)
{
    return difference.losesData() ? Tr::tr("with its data") : QString();
}

QString differenceInMarkdown(const Difference &difference)
{
    QString text = "- " + differenceLabel(difference.change) + ' ' + difference.kind + ' '
                   + markdownCode(difference.name());
    if (difference.losesData())
        text += " **" + lossRemark(difference) + "**";
    for (const PropertyChange &change : difference.properties)
        text += "\n  - " + escapedMarkdown(propertyChangeText(change));
    if (!difference.properties.isEmpty())
        return text;

    QStringList lines;
    for (const Span &line : changedLines(difference, false))
        lines << line.text;
    if (lines.isEmpty())
        return text;
    return text + "\n  " + markdownFence("diff", lines.join('\n')).replace('\n', "\n  ");
}

QJsonValue textOrNothing(const QString &text)
{
    return text.isEmpty() ? QJsonValue() : text;
}

QJsonObject differenceJson(const Difference &difference)
{
    static const QStringList changeIds{"added", "removed", "changed", "renamed"};
    QJsonArray properties;
    for (const PropertyChange &change : difference.properties) {
        properties << QJsonObject{{"name", change.name},
                                  {"before", textOrNothing(change.before)},
                                  {"after", textOrNothing(change.after)}};
    }
    return {{"change", changeIds.value(int(difference.change))},
            {"kind", difference.kind},
            {"schema", textOrNothing(difference.object.schema)},
            {"object", difference.object.name},
            {"part", textOrNothing(difference.part)},
            {"properties", properties},
            {"before", textOrNothing(difference.before)},
            {"after", textOrNothing(difference.after)},
            {"losesData", difference.losesData()}};
}

QJsonObject groupJson(const ChangeGroup &group)
{
    static const QStringList subjectIds{"changed", "added", "removed", "outlier"};
    QJsonArray differences;
    for (const Difference &difference : group.differences)
        differences << differenceJson(difference);
    return {{"subject", subjectIds.value(int(group.subject))},
            {"names", QJsonArray::fromStringList(group.names)},
            {"norm", QJsonArray::fromStringList(group.norm)},
            {"differences", differences}};
}

} // namespace

QString changesToText(const ChangeReport &report, const TextStyle &style)
{
    TextWriter out(style);
    out.line(0, changesTitle(report), Tone::Strong);
    for (const ChangeGroup &group : report.groups) {
        out.gap();
        out.line(0, groupTitle(group), Tone::Strong);
        for (const Difference &difference : group.differences) {
            out.line(1, {differenceMark(difference),
                         {difference.kind + ' ' + difference.name()},
                         {lossRemark(difference), Tone::Danger}});
            for (const Span &line : changedLines(difference, style.verbose))
                out.line(3, {line});
        }
    }
    out.gap();
    out.diagnostics(0, report.diagnostics);
    out.gap();
    out.line(0, changesHeadline(report), report.groups.isEmpty() ? Tone::Good : Tone::Caution);
    return out.text();
}

QString changesToMarkdown(const ChangeReport &report)
{
    MarkdownComment comment;
    comment.add("## " + escapedMarkdown(changesTitle(report)));
    comment.add("**" + escapedMarkdown(changesHeadline(report)) + "**");
    comment.add(diagnosticsToMarkdown(report.diagnostics));
    for (const ChangeGroup &group : report.groups) {
        comment.add("### " + escapedMarkdown(groupTitle(group)));
        for (const Difference &difference : group.differences)
            comment.add(differenceInMarkdown(difference));
    }
    return comment.text();
}

QByteArray changesToJson(const ChangeReport &report, const QString &kind)
{
    QJsonArray groups;
    for (const ChangeGroup &group : report.groups)
        groups << groupJson(group);
    return jsonDocument(kind, !hasErrors(report.diagnostics), report.diagnostics,
                        {{"before", textOrNothing(report.before)},
                         {"after", report.after},
                         {"changed", report.hasChanges()},
                         {"outliers", report.hasOutliers()},
                         {"groups", groups},
                         {"unchanged", QJsonArray::fromStringList(report.unchanged)}});
}

QString changesHeadline(const ChangeReport &report)
{
    if (report.groups.isEmpty() && !hasErrors(report.diagnostics))
        return Tr::tr("No differences");
    QStringList changed;
    qint64 outliers = 0;
    for (const ChangeGroup &group : report.groups) {
        if (group.subject == ChangeGroup::Subject::Outlier)
            outliers += group.names.size();
        else
            changed << group.names;
    }
    return listText(
        {changed.isEmpty() ? QString() : Tr::tr("Changes in %1").arg(someNames(changed)),
         countedIfAny(report.unchanged.size(), Tr::tr("%1 is unchanged"),
                      Tr::tr("%1 are unchanged")),
         countedIfAny(outliers, Tr::tr("%1 differs from the rest"),
                      Tr::tr("%1 differ from the rest")),
         hasErrors(report.diagnostics) ? Tr::tr("not all could be read") : QString()});
}

QString changesTitle(const ChangeReport &report)
{
    return report.before.isEmpty() ? Tr::tr("The databases of %1").arg(report.after)
                                   : Tr::tr("From %1 to %2").arg(report.before, report.after);
}

QString groupTitle(const ChangeGroup &group)
{
    const QString names = someNames(group.names);
    const QString count =
        counted(group.differences.size(), Tr::tr("%1 difference"), Tr::tr("%1 differences"));
    switch (group.subject) {
    case ChangeGroup::Subject::Added:
        return Tr::tr("%1: new, and not in the state").arg(names);
    case ChangeGroup::Subject::Removed:
        return Tr::tr("%1: no longer found").arg(names);
    case ChangeGroup::Subject::Outlier:
        return Tr::tr("%1: %2 from %3").arg(names, count, someNames(group.norm));
    case ChangeGroup::Subject::Changed:
        break;
    }
    return names + ": " + count;
}

QString differenceLabel(DifferenceKind change)
{
    switch (change) {
    case DifferenceKind::Added:
        return Tr::tr("added");
    case DifferenceKind::Removed:
        return Tr::tr("removed");
    case DifferenceKind::Renamed:
        return Tr::tr("renamed");
    case DifferenceKind::Changed:
        break;
    }
    return Tr::tr("changed");
}

QString differenceTitle(const Difference &difference)
{
    return listText(
        {differenceLabel(difference.change) + ' ' + difference.kind, lossRemark(difference)});
}

Span differenceMark(const Difference &difference)
{
    if (difference.change == DifferenceKind::Added)
        return {"+", Tone::Good};
    return difference.change == DifferenceKind::Removed ? Span{"-", Tone::Danger}
                                                        : Span{"~", Tone::Caution};
}

QString propertyChangeText(const PropertyChange &change)
{
    const auto shown = [](const QString &value) {
        return value.isEmpty() ? Tr::tr("not set") : value;
    };
    return change.name + ": " + shown(change.before) + " → " + shown(change.after);
}

} // namespace Quench
