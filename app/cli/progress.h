#pragma once

#include "app/cli/console.h"
#include "engine/plan/events.h"

#include <QElapsedTimer>
#include <QHash>

namespace Quench::Cli {

// Shows a running plan or quench: log lines, and on a terminal a bar below them.
class Progress
{
public:
    // Log lines below `least` are left out.
    Progress(const Stream &stream, LogLevel least);
    ~Progress();
    Q_DISABLE_COPY_MOVE(Progress)

    // Valid as long as this object is.
    EventSink sink();

private:
    void show(const LogEvent &event);
    void show(const DatabasesFound &event);
    void show(const DatabaseProgress &event);
    void show(const DatabaseFinished &event);

    void writeLine(const QString &text, Tone tone);
    void drawBar();
    void eraseBar();

    const Stream &m_stream;
    LogLevel m_least;
    QString m_template;
    QHash<QString, double> m_shareDone; // For each database of the template.
    QString m_activity;
    QElapsedTimer m_sinceDrawn; // Invalid while no bar is shown.
};

} // namespace Quench::Cli
