#include "ui/log/log_format.h"

#include "engine/base/tr.h"

#include <array>

namespace Quench::Ui {
namespace {

enum LogField { Time, Level, TemplateFolder, Database, File, Line, Place, Message, FieldCount };

// In LogLevel's order.
constexpr std::array<std::string_view, 5> levelIds{"detail", "info", "notice", "warning", "error"};

QByteArray escapedField(const QString &text)
{
    QByteArray bytes = text.toUtf8();
    bytes.replace('\\', "\\\\").replace('\t', "\\t").replace('\n', "\\n").replace('\r', "\\r");
    return bytes;
}

QString unescapedField(QByteArrayView field)
{
    if (!field.contains('\\'))
        return QString::fromUtf8(field);
    QByteArray bytes;
    for (qsizetype i = 0; i < field.size(); ++i) {
        const bool escapes = field[i] == '\\' && i + 1 < field.size();
        const char byte = escapes ? field[++i] : field[i];
        const qsizetype control = escapes ? QByteArrayView("tnr").indexOf(byte) : -1;
        bytes += control < 0 ? byte : QByteArrayView("\t\n\r")[control];
    }
    return QString::fromUtf8(bytes);
}

} // namespace

QByteArray encodeLogLine(const LogEvent &line)
{
    const QByteArrayList fields{QByteArray::number(line.time.toMSecsSinceEpoch()),
                                QByteArrayView(levelIds.at(size_t(line.level))).toByteArray(),
                                escapedField(line.source.templateFolder),
                                escapedField(line.source.database),
                                escapedField(line.location.file),
                                QByteArray::number(line.location.line),
                                QByteArray::number(line.location.column),
                                escapedField(line.message)};
    return fields.join('\t') + '\n';
}

LogEvent decodeLogLine(QByteArrayView bytes)
{
    std::array<QByteArrayView, FieldCount> fields;
    QByteArrayView rest = bytes.endsWith('\r') ? bytes.chopped(1) : bytes;
    int found = 0;
    for (qsizetype tab = 0; found < Message && (tab = rest.indexOf('\t')) >= 0; ++found) {
        fields.at(found) = rest.first(tab);
        rest = rest.sliced(tab + 1);
    }
    const std::string_view id(fields[Level].data(), fields[Level].size());
    const auto level = std::ranges::find(levelIds, id) - levelIds.begin();
    bool hasTime = false;
    const qint64 time = fields[Time].toLongLong(&hasTime);
    if (found < Message || level == std::ssize(levelIds) || !hasTime || !bytes.isValidUtf8()) {
        return {.level = LogLevel::Warning,
                .message =
                    Tr::tr("This line of the log is damaged: %1").arg(QString::fromUtf8(bytes))};
    }
    static const QDateTime epoch = QDateTime::fromMSecsSinceEpoch(0).toUTC();
    return {{unescapedField(fields[TemplateFolder]), unescapedField(fields[Database])},
            static_cast<LogLevel>(level),
            unescapedField(rest),
            {unescapedField(fields[File]), fields[Line].toInt(), fields[Place].toInt()},
            time == 0 ? QDateTime() : epoch.addMSecs(time)};
}

QString levelName(LogLevel level)
{
    switch (level) {
    case LogLevel::Detail:
        return Tr::tr("detail");
    case LogLevel::Info:
        return Tr::tr("info");
    case LogLevel::Notice:
        return Tr::tr("server");
    case LogLevel::Warning:
        return Tr::tr("warning");
    case LogLevel::Error:
        break;
    }
    return Tr::tr("error");
}

QString placedMessage(const LogEvent &line)
{
    if (line.level < LogLevel::Warning || line.location.file.isEmpty()
        || line.message.contains(line.location.file))
        return line.message;
    return line.location.toText() + ": " + line.message;
}

} // namespace Quench::Ui
