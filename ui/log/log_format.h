#pragma once

#include "engine/plan/events.h"

// A log on disk has a line of UTF-8 for each event, with tabs between its fields: milliseconds
// since 1970, level, template, database, file, line, column and message. A backslash escapes tabs,
// line ends and itself.
namespace Quench::Ui {

QByteArray encodeLogLine(const LogEvent &line); // With its line feed.

// A damaged line gives a warning that quotes it.
LogEvent decodeLogLine(QByteArrayView bytes);

QString levelName(LogLevel level);
QString placedMessage(const LogEvent &line); // A warning or an error begins with its place.

} // namespace Quench::Ui
