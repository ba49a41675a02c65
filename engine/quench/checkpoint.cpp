#include "engine/quench/checkpoint.h"

#include "engine/base/tr.h"

#include <QCryptographicHash>
#include <QDir>
#include <QJsonDocument>
#include <QJsonObject>
#include <QStandardPaths>

namespace Quench {
namespace {

constexpr int checkpointFormat = 1;

QString digestOf(const QStringList &texts)
{
    const QByteArray joined = texts.join(QChar(0)).toUtf8();
    return QString::fromLatin1(
        QCryptographicHash::hash(joined, QCryptographicHash::Sha256).toHex());
}

QString scriptDigest(const Step &script)
{
    return digestOf(QStringList{stageId(script.stage), script.source.file} + script.statements);
}

QString checkpointPath(const QuenchContext &context, const EventSource &source)
{
    QString folder = context.options().checkpointDirectory;
    if (folder.isEmpty())
        folder = QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation)
                 + "/quench-studio/checkpoints";
    const Target &target = context.target();
    const QString name =
        digestOf({context.product().name, target.host, QString::number(target.port),
                  source.templateFolder, source.database});
    return folder + '/' + name.left(name.size() / 2) + ".jsonl";
}

QByteArray jsonLine(const QJsonObject &object)
{
    return QJsonDocument(object).toJson(QJsonDocument::Compact) + '\n';
}

} // namespace

Checkpoint::Checkpoint(const Session &session)
    : m_session(session)
    , m_path(checkpointPath(session.context(), session.source()))
{
    if (session.options().resume)
        read();
    else
        QFile::remove(m_path);
}

// A line that a kill cut short is no JSON, and its script simply runs again.
void Checkpoint::read()
{
    QFile file(m_path);
    if (!file.open(QIODevice::ReadOnly))
        return;
    if (QJsonDocument::fromJson(file.readLine())["formatVersion"] != checkpointFormat) {
        m_session.log(
            LogLevel::Warning,
            Tr::tr("The checkpoint %1 cannot be read, so every script runs.").arg(m_path));
        file.remove();
        return;
    }
    while (!file.atEnd())
        m_checksums << QJsonDocument::fromJson(file.readLine())["checksum"].toString();
}

bool Checkpoint::has(const Step &script) const
{
    return !m_checksums.isEmpty() && m_checksums.contains(scriptDigest(script));
}

void Checkpoint::add(const Step &script)
{
    if (!m_writable)
        return;
    QByteArray lines;
    QFile file(m_path);
    if (!file.exists()) {
        QDir().mkpath(QFileInfo(m_path).path());
        lines = jsonLine({{"formatVersion", checkpointFormat},
                          {"product", m_session.context().product().name},
                          {"template", m_session.source().templateFolder},
                          {"database", m_session.database()}});
    }
    lines += jsonLine({{"path", script.source.file}, {"checksum", scriptDigest(script)}});
    m_writable = file.open(QIODevice::Append) && file.write(lines) == lines.size() && file.flush();
    if (!m_writable)
        m_session.log(LogLevel::Warning,
                      Tr::tr("Cannot write the checkpoint %1: %2. A resumed quench would run every "
                             "script again.")
                          .arg(m_path, file.errorString()));
}

void Checkpoint::remove(const QuenchContext &context, const EventSource &source)
{
    QFile::remove(checkpointPath(context, source));
}

} // namespace Quench
