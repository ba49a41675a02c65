#pragma once

#include "engine/package/format/property.h"
#include "engine/package/package.h"

namespace Quench {

// What a JSON file of a package declares.
enum class ObjectKind {
    Product,
    Template,
    Table,
    MaterializedView,
    IndexedView,
    Enum,
    Domain,
    Sequence,
    ScheduledEvent,
    SchemaTools,
};

struct KindFacts
{
    ObjectKind kind;
    QString id; // For file names.
    QString label;
    const Format::ObjectFormat &(*format)();
    Format::Platforms platforms;
    QString folder;          // In a template. Empty for the product and a template.
    QString extensionPrefix; // By which its parts see its Extensions.

    bool isOn(Platform platform) const { return (platforms & Format::platformBit(platform)) != 0; }
};

const QList<KindFacts> &objectKinds();
const KindFacts &factsOf(ObjectKind kind);

// By its place, whatever it holds. Paths are relative to the package root.
std::optional<ObjectKind> kindOfFile(const Package &package, const QString &file);

const Template *templateHolding(const Package &package, const QString &path); // Or null.
Table tableOfFile(const Package &package, const QString &file); // Nameless if there is none.
QString folderOf(const QString &file);

} // namespace Quench
