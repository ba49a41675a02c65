#pragma once

#include "engine/base/result.h"

#include <QStringList>

#include <memory>

namespace Quench {

// A shell script that runs a server in a new, private folder. The script prints "ready", serves
// until its standard input closes, and removes the folder. It is not a QProcess, which is tied to
// one thread.
class Supervisor
{
public:
    struct Launch
    {
        QString script;        // A resource. Its first argument is the folder.
        QStringList arguments; // The others.
        QString account;       // Servers refuse to run as root, who uses this account or "nobody".
    };

    // Blocks until the server is ready.
    static Result<std::unique_ptr<Supervisor>> start(const Launch &launch);

    // Takes over the process and its channel.
    Supervisor(QString folder, qint64 process, int channel);
    // Blocks until the server and the folder are gone.
    ~Supervisor();
    Q_DISABLE_COPY_MOVE(Supervisor)

    QString folder() const { return m_folder; }

private:
    QString m_folder;
    qint64 m_process;
    int m_channel;
};

} // namespace Quench
