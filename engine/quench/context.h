#pragma once

#include "engine/dialect/dialect.h"
#include "engine/quench/quench.h"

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
    explicit QuenchContext(const QuenchRequest &request)
        : m_request(request)
    {
    }

    // Checks all that can be checked without a server. Nothing else may be used if it fails.
    Diagnostics prepare();

    const Package &package() const { return m_request.package; }
    const Product &product() const { return m_request.package.product; }
    const Target &target() const { return m_request.target; }
    const QuenchOptions &options() const { return m_request.options; }
    const std::stop_token &stop() const { return m_request.stop; }
    const Dialect &dialect() const { return *m_dialect; }
    const QList<PreparedTemplate> &templates() const { return m_templates; }

    // Not every template, database or schema takes part.
    bool isNarrowed() const;

    void send(const Event &event) const;

private:
    Diagnostics checkFilters() const;
    Diagnostics prepareTemplate(const Template &source);

    const QuenchRequest &m_request;
    const Dialect *m_dialect = nullptr;
    QList<PreparedTemplate> m_templates;
    mutable std::mutex m_eventMutex;
};

} // namespace Quench
