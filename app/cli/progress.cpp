#include "app/cli/progress.h"

#include "engine/report/quantities.h"
#include "engine/report/report_text.h"

#include <numeric>

namespace Quench::Cli {
namespace {

Tone toneOfLevel(LogLevel level)
{
    if (level == LogLevel::Error)
        return Tone::Danger;
    return level == LogLevel::Warning ? Tone::Caution : Tone::Faint;
}

QString fromSource(const QString &database, const QString &text)
{
    return database.isEmpty() ? text : '[' + database + "] " + text;
}

} // namespace

Progress::Progress(const Stream &stream, LogLevel least)
    : m_stream(stream)
    , m_least(least)
{
}

Progress::~Progress()
{
    eraseBar();
}

EventSink Progress::sink()
{
    return
        [this](const Event &event) { std::visit([this](const auto &kind) { show(kind); }, event); };
}

void Progress::show(const LogEvent &event)
{
    if (event.level >= m_least)
        writeLine(fromSource(event.source.database, event.message), toneOfLevel(event.level));
}

void Progress::show(const DatabasesFound &event)
{
    m_template = event.templateFolder;
    m_activity.clear();
    m_shareDone.clear();
    for (const QString &database : event.databases)
        m_shareDone.insert(database, 0);
    drawBar();
}

void Progress::show(const DatabaseProgress &event)
{
    if (event.stepCount > 0 && m_shareDone.contains(event.source.database))
        m_shareDone[event.source.database] = static_cast<double>(event.stepsDone) / event.stepCount;
    m_activity = fromSource(event.source.database, event.activity);
    constexpr int redrawMilliseconds = 50;
    if (!m_sinceDrawn.isValid() || m_sinceDrawn.hasExpired(redrawMilliseconds))
        drawBar();
}

void Progress::show(const DatabaseFinished &event)
{
    const DatabaseReport &report = event.report;
    m_shareDone[report.database] = 1;
    const QString result = outcomeLabel(report.outcome) + ", " + durationText(report.duration);
    writeLine(fromSource(report.database, result), toneOf(report.outcome));
}

void Progress::writeLine(const QString &text, Tone tone)
{
    eraseBar();
    m_stream.writeLine(text, tone);
    drawBar();
}

void Progress::drawBar()
{
    if (!m_stream.canRedraw() || m_shareDone.isEmpty())
        return;
    constexpr int cells = 20;
    const double share = std::accumulate(m_shareDone.cbegin(), m_shareDone.cend(), 0.0)
                         / static_cast<double>(m_shareDone.size());
    const QString bar = QString(qRound(share * cells), u'█').leftJustified(cells, u'░');
    const QString line = printable(bar + ' ' + m_template + ' ' + m_activity).simplified();
    // With wrapping off, a line of wide characters still takes only the one row that is erased.
    m_stream.write("\r\x1b[K\x1b[?7l" + line.left(m_stream.width() - 1) + "\x1b[?7h");
    m_sinceDrawn.start();
}

void Progress::eraseBar()
{
    if (m_sinceDrawn.isValid())
        m_stream.write("\r\x1b[K");
    m_sinceDrawn.invalidate();
}

} // namespace Quench::Cli
