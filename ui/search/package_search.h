#pragma once

#include "engine/package/package_files.h"

#include <QHash>
#include <QRegularExpression>

#include <stop_token>

namespace Quench::Ui {

struct SearchRequest
{
    std::shared_ptr<const PackageFiles> files;
    QRegularExpression pattern;           // Matched against each line.
    bool includesRows = false;            // Those of .tabledata files.
    QHash<QString, QString> unsavedTexts; // By file: searched in place of what is on disk.
};

struct SearchHit
{
    SourceLocation location; // Of the line's first match.
    QString excerpt;
};

struct SearchResult
{
    static constexpr qsizetype mostHits = 1000;

    QList<SearchHit> hits; // File by file.
    bool hasMore = false;
    Diagnostics unread;
};

// Blocks. Reads the package's .sql, .json and .txt files piece by piece.
SearchResult searchPackage(const SearchRequest &request, const std::stop_token &stop = {});

} // namespace Quench::Ui
