#pragma once

#include "engine/package/package.h"

#include <stop_token>

namespace Quench {

enum class DocumentKind { Markdown, Site, Metadata, MetadataSchema };

struct WrittenDocument
{
    DocumentKind kind = DocumentKind::Markdown;
    QString path; // Absolute.
    bool changed = false;
};

// Writes the documents that the package's settings turn on, and makes the folder if need be. A
// file that would change only in its time is left alone. The time is SOURCE_DATE_EPOCH, or now.
Result<QList<WrittenDocument>> writeDocs(const Package &package, const QString &folder,
                                         const std::stop_token &stop = {});

} // namespace Quench
