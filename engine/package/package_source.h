#pragma once

#include "engine/package/format/field.h"

namespace Quench {

// What every stage of a load works with.
struct PackageSource
{
    const PackageTree &tree;
    const PlatformRules &rules;
    Diagnostics &problems;

    // Like PackageTree::locate(), and reports a failure at `location`. To the second, a missing
    // file or folder is no failure.
    std::optional<QString> find(const QString &folder, const QString &path, EntryKind kind,
                                const SourceLocation &location) const;
    std::optional<QString> findIfPresent(const QString &folder, const QString &path, EntryKind kind,
                                         const SourceLocation &location = {}) const;
};

// Reads `context.file` as one JSON object. Unset where it is not one.
template<typename T>
std::optional<T> readJsonFile(Format::ReadContext &context, T (*read)(const Format::Field &))
{
    const auto document = context.tree.readJson(context.file);
    context.problems << document.diagnostics();
    if (!document.ok())
        return std::nullopt;
    const Format::Property whole;
    const Format::Field root(context, document->root(), whole);
    if (document->root().kind != JsonKind::Object) {
        root.expectObject();
        return std::nullopt;
    }
    return read(root);
}

} // namespace Quench
