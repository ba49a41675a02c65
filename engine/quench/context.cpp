#include "engine/quench/context.h"

#include "engine/base/tr.h"
#include "engine/dialects/dialect_registry.h"
#include "engine/dialects/rules_registry.h"
#include "engine/generate/generate.h"

#include <algorithm>

namespace Quench {
namespace {

bool isNamed(const Template &source, const QString &name)
{
    return source.folder.compare(name, Qt::CaseInsensitive) == 0
           || source.name.compare(name, Qt::CaseInsensitive) == 0;
}

// A name may repeat among templates, so a folder of that name goes first.
bool isChosen(const Template &source, const Package &package, const QStringList &filter)
{
    return filter.isEmpty() || std::ranges::any_of(filter, [&](const QString &name) {
               const auto isFolder = [&name](const Template &other) {
                   return other.folder.compare(name, Qt::CaseInsensitive) == 0;
               };
               return std::ranges::any_of(package.templates, isFolder) ? isFolder(source)
                                                                       : isNamed(source, name);
           });
}

Schema narrowedTo(Schema schema, const QStringList &names)
{
    if (names.isEmpty())
        return schema;
    const auto outside = [&names](const auto &object) {
        return !names.contains(object.name.schema);
    };
    schema.tables.removeIf(outside);
    schema.storedViews.removeIf(outside);
    schema.enums.removeIf(outside);
    schema.domains.removeIf(outside);
    schema.sequences.removeIf(outside);
    return schema;
}

bool declaresIn(const Template &source, const QString &schemaName)
{
    const Schema schema = narrowedTo(source.schema, {schemaName});
    return !schema.tables.isEmpty() || !schema.storedViews.isEmpty() || !schema.enums.isEmpty()
           || !schema.domains.isEmpty() || !schema.sequences.isEmpty();
}

Diagnostics unknownKeysOf(const Table &table, const Delivery &delivery,
                          const ContentSummary &summary)
{
    if (summary.unknownKeys.isEmpty())
        return {};
    return {warning("delivery.unknown-column",
                    Tr::tr("Not delivered, as %1 has no such column: %2.")
                        .arg(table.name.toText(), summary.unknownKeys.join(", ")),
                    {delivery.contentFile})};
}

} // namespace

Diagnostics QuenchContext::prepare()
{
    m_generated = std::make_shared<const Package>(withGeneratedCode(m_request.package));
    if (hasErrors(package().problems))
        return package().problems;
    for (const Template &source : package().templates) {
        if (!source.ddlFolders.isEmpty() && !source.ddlIsRead)
            return {error("ddl.unread",
                          Tr::tr("The template's DDL folders have not been read, so their tables "
                                 "would look dropped."),
                          {source.file})};
    }
    if (target().platform != product().platform)
        return {error("platform.mismatch",
                      Tr::tr("The package is for %1, but the target is %2.")
                          .arg(rulesFor(product().platform).displayName(),
                               rulesFor(target().platform).displayName()),
                      {product().file})};
    m_dialect = m_request.dialect ? m_request.dialect : &dialectFor(product().platform);

    Diagnostics problems = package().problems + checkFilters();
    for (const Template &source : package().templates) {
        if (isChosen(source, package(), options().templates) && !stop().stop_requested())
            problems << prepareTemplate(source);
    }
    return problems;
}

Diagnostics QuenchContext::checkFilters() const
{
    const QList<Template> &all = package().templates;
    Diagnostics problems;
    for (const QString &name : options().templates) {
        if (std::ranges::none_of(all, [&](const Template &one) { return isNamed(one, name); }))
            problems << error("filter.template",
                              Tr::tr("The package has no template %1.").arg(name));
    }
    for (const QString &name : options().schemas) {
        if (std::ranges::none_of(all, [&](const Template &one) { return declaresIn(one, name); }))
            problems << error("filter.schema",
                              Tr::tr("The package declares nothing in a schema %1.").arg(name));
    }
    return problems;
}

// Content files are read through now, so that a damaged one stops the quench before any change.
Diagnostics QuenchContext::prepareTemplate(const Template &source)
{
    PreparedTemplate &prepared = m_templates.emplace_back();
    prepared.source = &source;
    prepared.schema = dialect().normalized(narrowedTo(source.schema, options().schemas));
    if (!options().deliverData || source.identification.sql.isEmpty())
        return {};

    Diagnostics problems;
    for (const Table &table : std::as_const(prepared.schema.tables)) {
        for (const Delivery &delivery : table.deliveries) {
            const Result<ContentSummary> summary =
                dialect().inspectContent(*package().files, table, delivery, stop());
            problems << summary.diagnostics();
            if (!summary.ok())
                continue;
            problems << unknownKeysOf(table, delivery, *summary);
            prepared.contents.insert({table.name, delivery.contentFile}, *summary);
        }
    }
    return problems;
}

QuenchContext QuenchContext::onSecondary(const Target &secondary) const
{
    QuenchContext context = *this;
    context.m_target = secondary;
    context.m_secondary = secondary.port == 0
                              ? secondary.host
                              : secondary.host + ':' + QString::number(secondary.port);
    return context;
}

bool QuenchContext::serves(ServerRole role) const
{
    return role == ServerRole::Both || (role == ServerRole::Primary) == m_secondary.isEmpty();
}

QString QuenchContext::label(const QString &database) const
{
    return m_secondary.isEmpty() || database.isEmpty() ? database : m_secondary + '/' + database;
}

bool QuenchContext::isNarrowed() const
{
    return m_templates.size() < package().templates.size() || !options().databases.isEmpty()
           || !options().schemas.isEmpty() || options().shard.count > 1;
}

void QuenchContext::send(const Event &event) const
{
    if (!m_request.events)
        return;
    const std::scoped_lock lock(*m_eventMutex);
    m_request.events(event);
}

} // namespace Quench
