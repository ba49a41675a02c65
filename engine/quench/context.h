#pragma once

#include "engine/dialect/dialect.h"
#include "engine/quench/quench.h"

#include <memory>
#include <mutex>

namespace Quench {

// A template with the work done that is the same for all of its databases.
struct PreparedTemplate
{
    const Template *source = nullptr;
    Schema schema; // Normalized, and narrowed to the schemas asked for.
    QHash<std::pair<ObjectName, QString>, ContentSummary> contents; // By table and file.
};

// What all databases of one quench share. Safe to use from several threads once prepared.
class QuenchContext
{
public:
    // With a state, sessions read that and never connect.
    explicit QuenchContext(const QuenchRequest &request, const StoredState *state = nullptr)
        : m_request(request)
        , m_state(state)
        , m_target(request.target)
    {
    }

    // Checks all that can be checked without a server. Nothing else may be used if it fails.
    Diagnostics prepare();

    const Package &package() const { return m_generated ? *m_generated : m_request.package; }
    const Product &product() const { return m_request.package.product; }
    const Target &target() const { return m_target; }
    const QuenchOptions &options() const { return m_request.options; }
    const std::stop_token &stop() const { return m_request.stop; }
    const StoredState *state() const { return m_state; }
    const Plan *reviewed() const { return m_request.reviewed.get(); }
    const Dialect &dialect() const { return *m_dialect; }
    const QList<PreparedTemplate> &templates() const { return m_templates; }

    // The same quench, as another of its servers sees it.
    QuenchContext onSecondary(const Target &secondary) const;
    const QString &secondary() const { return m_secondary; } // "host:port"; empty on the primary.
    bool serves(ServerRole role) const;
    // What plans, events and reports call a database of this server.
    QString label(const QString &database) const;

    // Not every template, database or schema takes part.
    bool isNarrowed() const;

    void send(const Event &event) const;

private:
    Diagnostics checkFilters() const;
    Diagnostics prepareTemplate(const Template &source);

    const QuenchRequest &m_request;
    const StoredState *m_state;
    Target m_target;
    QString m_secondary;
    const Dialect *m_dialect = nullptr;
    QList<PreparedTemplate> m_templates;
    std::shared_ptr<const Package> m_generated; // The request's, with its generated code.
    std::shared_ptr<std::mutex> m_eventMutex = std::make_shared<std::mutex>();
};

} // namespace Quench
