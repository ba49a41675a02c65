#pragma once

#include "tests/support/package_builder.h"

#include <QJsonDocument>
#include <QProcess>
#include <QTemporaryDir>

namespace Quench::Testing {

// The command line's own binary, started in an empty folder and with none of the user's settings.
class QuenchProcess : public QProcess
{
public:
    // `variables` are "NAME=value".
    explicit QuenchProcess(const QStringList &arguments, const QStringList &variables = {});
    ~QuenchProcess() override;
    Q_DISABLE_COPY_MOVE(QuenchProcess)

    void sendSignal(int number) const;

    // Negative if it crashed or did not end.
    int waitForExit();

private:
    QTemporaryDir m_home;
};

struct Finished
{
    int exitCode = -1;
    QString out;
    QString err;

    QJsonDocument json() const { return QJsonDocument::fromJson(out.toUtf8()); }
};

Finished runQuenchProgram(const QStringList &arguments, const QStringList &variables = {});

// The same program with a terminal for all three of its streams.
class QuenchOnTerminal
{
public:
    explicit QuenchOnTerminal(const QStringList &arguments, const QStringList &variables = {});
    ~QuenchOnTerminal();
    Q_DISABLE_COPY_MOVE(QuenchOnTerminal)

    bool waitForText(const QString &text);
    void type(const QByteArray &keys) const;
    bool echoes() const;
    void interrupt() const;
    int waitForExit();
    QString screen();

private:
    QuenchProcess m_process;
    int m_terminal;
    int m_device = -1;
    QByteArray m_screen;
};

// A package "Shop" with one template "Main", for the databases that its token Db is LIKE.
class ShopPackage : public PackageBuilder
{
public:
    explicit ShopPackage(const QString &database = "shop");

    void writeScript(const QString &file, const QByteArray &sql) const; // In the template's folder.
    void writeItemTable(const QStringList &textColumns) const;
};

} // namespace Quench::Testing

// Shows all that the program said when its exit code is another.
#define QUENCH_VERIFY_EXIT(finished, code)                                                         \
    QVERIFY2((finished).exitCode == (code),                                                        \
             qUtf8Printable(QString::number((finished).exitCode) + '\n' + (finished).err           \
                            + (finished).out))
