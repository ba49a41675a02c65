#pragma once

#include "engine/base/text_decoding.h"
#include "engine/package/package_files.h"

namespace Quench::Ui {

// A file of a package as text, with what it takes to write it back the way it was.
struct TextFile
{
    static constexpr qint64 largestEditable = 4LL * 1024 * 1024;

    QByteArray bytes; // As stored; of a huge file, only the start.
    QString text;     // With its line ends as they are.
    TextFormat format;
    QString readOnlyReason;

    QString formatName() const; // "UTF-8 with BOM"
};

Result<TextFile> readTextFile(const PackageFiles &files, const QString &path);

} // namespace Quench::Ui
