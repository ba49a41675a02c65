#pragma once

#include "engine/package/package.h"

namespace Quench::Ui {

enum class ItemKind { Product, Template, Group, Table, Definition, Script, Data, Other };

struct OutlineItem
{
    ItemKind kind = ItemKind::Group;
    QString label;
    QString file; // Relative to the package root; empty for a group.
    QString note;
    QString folder; // Of a group, where its files are.
    std::vector<OutlineItem> children;
};

// A package's files in the order that a quench uses them. Files that are too broken to be part
// of the package come first, in a group of their own.
OutlineItem outlineOf(const Package &package);

QStringList filesOf(const OutlineItem &item);

} // namespace Quench::Ui
