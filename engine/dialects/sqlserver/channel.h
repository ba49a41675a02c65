#pragma once

#include "engine/dialect/connection.h"
#include "engine/settings/target.h"

#include <memory>

namespace Quench::SqlServer {

struct Reply
{
    QList<Rows> results;               // Every result set, also after an error.
    std::optional<Diagnostic> failure; // The first error, with later ones in its hint.
};

enum class OnStop { Cancel, Finish };

// A failure ends the query.
using RowSink = std::function<Status(const Row &)>;

// Carries batches to a server, and reads each answer to its end.
class Channel
{
public:
    virtual ~Channel() = default;

    virtual Reply send(const QString &batch, OnStop onStop) = 0;

    // Hands each row over in place of keeping it. A channel that can should do so as they come.
    virtual Status stream(const QString &batch, const RowSink &take);

    // Those seen to hold up the last batch.
    virtual QStringList blockers() const = 0;
};

using ChannelOpener =
    std::function<Result<std::unique_ptr<Channel>>(const Target &, const ConnectOptions &)>;

// Reads the cells of a row from left to right. NULL is empty, false and 0.
class Fields
{
public:
    explicit Fields(Row row)
        : m_row(std::move(row))
    {
    }

    std::optional<QString> optionalText() { return m_row.value(m_next++); }
    QString text() { return optionalText().value_or(QString()); }
    qint64 number() { return text().toLongLong(); }
    int smallNumber() { return text().toInt(); }
    bool flag() { return number() != 0; }

    ObjectName objectName()
    {
        const QString schema = text();
        return {schema, text()};
    }

private:
    Row m_row;
    qsizetype m_next = 0;
};

} // namespace Quench::SqlServer
