#include "engine/dialects/mysql/events.h"

#include "engine/dialects/mysql/defaults.h"
#include "engine/dialects/mysql/rules.h"
#include "engine/dialects/mysql/sql_text.h"

#include <QRegularExpression>

namespace Quench::MySql {
namespace {

// Packages write a time with its quotes or without, or give an expression.
QString canonicalMoment(const QString &text)
{
    static const QRegularExpression moment(R"(\A'?(\d{4}-[\d\-:T ]+)'?\z)");
    const QRegularExpressionMatch match = moment.match(text.trimmed());
    return match.hasMatch() ? literal(canonicalTime(match.captured(1), parseType("datetime")))
                            : text.trimmed();
}

QString canonicalInterval(const QString &text)
{
    static const QRegularExpression quotedNumber(R"(\A'(\d+)')");
    return text.simplified().toUpper().replace(quotedNumber, "\\1");
}

// As MySQL shows a body.
QString withoutEscapes(const QString &sql)
{
    QString shown;
    for (const Lexeme &lexeme : rules().lex(sql)) {
        const QChar quote = lexeme.text.back();
        if (lexeme.kind == LexemeKind::String && lexeme.text.front() == quote)
            shown += quote + stringValue(lexeme) + quote;
        else
            shown += lexeme.text;
    }
    return shown;
}

QString statusSql(const QString &stored)
{
    if (stored == "ENABLED")
        return "ENABLE";
    return stored == "DISABLED" ? "DISABLE" : "DISABLE ON SLAVE";
}

} // namespace

void normalizeEvent(ScheduledEvent &event)
{
    event.definitionSql = event.definitionSql.trimmed();
    while (event.definitionSql.endsWith(';'))
        event.definitionSql = event.definitionSql.chopped(1).trimmed();
    event.status = event.status.toUpper();
    event.interval = event.recurring ? canonicalInterval(event.interval) : QString();
    event.starts = event.recurring ? canonicalMoment(event.starts) : QString();
    event.ends = event.recurring ? canonicalMoment(event.ends) : QString();
    event.executeAt = event.recurring ? QString() : canonicalMoment(event.executeAt);
}

ScheduledEvent eventFromRow(const Row &row)
{
    const auto text = [&row](qsizetype i) { return row.value(i).value_or(QString()); };
    ScheduledEvent event{.name = text(0),
                         .definitionSql = text(1),
                         .recurring = text(2) == "RECURRING",
                         .interval = text(3),
                         .executeAt = text(4),
                         .starts = text(5),
                         .ends = text(6),
                         .status = statusSql(text(7)),
                         .preserve = text(8) == "PRESERVE",
                         .comment = text(9)};
    normalizeEvent(event);
    return event;
}

void reconcileEvent(ScheduledEvent &current, const ScheduledEvent &desired)
{
    const auto isExpression = [](const QString &time) {
        return !time.isEmpty() && !time.startsWith('\'');
    };
    for (const auto time :
         {&ScheduledEvent::executeAt, &ScheduledEvent::starts, &ScheduledEvent::ends}) {
        if (isExpression(desired.*time) && !(current.*time).isEmpty())
            current.*time = desired.*time;
    }
    if (desired.starts.isEmpty())
        current.starts.clear();
    if (current.definitionSql == inThreeBytes(desired.definitionSql)
        || current.definitionSql == inThreeBytes(withoutEscapes(desired.definitionSql)))
        current.definitionSql = desired.definitionSql;
    // The server disables one that has had its only run.
    if (!current.recurring && current.status == "DISABLE" && current.executeAt == desired.executeAt)
        current.status = desired.status;
}

QString eventDefinition(const ScheduledEvent &event)
{
    QString schedule = event.recurring ? "EVERY " + event.interval : "AT " + event.executeAt;
    if (!event.starts.isEmpty())
        schedule += " STARTS " + event.starts;
    if (!event.ends.isEmpty())
        schedule += " ENDS " + event.ends;
    return QString("%1\nON SCHEDULE %2\nON COMPLETION %3 %4 COMMENT %5\nDO %6")
        .arg(quoted(event.name), schedule, event.preserve ? "PRESERVE" : "NOT PRESERVE",
             event.status, literal(event.comment), event.definitionSql);
}

} // namespace Quench::MySql
