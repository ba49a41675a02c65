#pragma once

#include "engine/package/package.h"

namespace Quench {

enum class GeneratedState {
    New,
    Changed,
    Unchanged,
    Stale,     // It was generated once, and is to go.
    Transient, // Made for each quench, and never written.
};

struct GeneratedFile
{
    QString path; // Relative to the package root.
    GeneratedState state = GeneratedState::New;
    QString text;      // Empty if it is stale.
    QByteArray stored; // What the package has there now.

    QString storedText() const; // With LF line ends, whatever an editor or Git has made of them.
    bool isOutOfDate() const
    {
        return state != GeneratedState::Unchanged && state != GeneratedState::Transient;
    }
};

struct Generation
{
    QList<GeneratedFile> files; // In the order of their paths within each template.
    // What is left out and why: notes for what the package asks for, else warnings.
    Diagnostics skips;

    qsizetype outOfDateCount() const;
};

// The soft-delete code that the package's schema-tools.json asks for, beside what the package has.
// Writes nothing. Fails for a package with errors, whose missing tables would make files seem
// stale.
Result<Generation> generateCode(const Package &package);

// What a quench deploys. Under the Intermediate strategy that includes the generated scripts; under
// Source it is the package as it is, with a warning among its problems if they are out of date.
Package withGeneratedCode(Package package);

bool generatesCode(const Package &package);

} // namespace Quench
