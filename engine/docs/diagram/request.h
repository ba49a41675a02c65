#pragma once

#include "engine/docs/diagram/selection.h"
#include "engine/plan/plan.h"

#include <stop_token>

namespace Quench {

struct DiagramScope
{
    enum class Kind { All, Changed, Template, Category, Schema };

    Kind kind = Kind::All;
    QString name;

    QString label() const;
    bool operator==(const DiagramScope &) const = default;
};

struct DiagramFocus
{
    ObjectName table;
    QString templateFolder;
    int steps = 1;
};

// What the reader wants to see of a package.
struct DiagramRequest
{
    DiagramScope scope;
    std::optional<DiagramFocus> focus;   // In place of the scope.
    std::optional<DiagramDetail> detail; // Unset: what can be read in `room`.
    std::shared_ptr<const Plan> plan;    // Whose changes to mark; may be null.
    QSizeF room{1000, 600};
};

struct DiagramAnswer
{
    DiagramRequest request; // Without a scope or a focus that the package no longer has.
    QList<DiagramScope> scopes;
    Diagram diagram; // Laid out.
    qsizetype allTables = 0;
    Diagnostics warnings;
};

// Blocks until it is laid out or stopped.
DiagramAnswer drawDiagram(const Package &package, const DiagramRequest &request,
                          const std::stop_token &stop);

} // namespace Quench
