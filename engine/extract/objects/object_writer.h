#pragma once

#include "engine/edit/json_literal.h"
#include "engine/model/schema.h"
#include "engine/package/format/property.h"
#include "engine/tokens/token_set.h"

// The model as the JSON of a package. What is unset or the default is left out.
namespace Quench {

struct JsonContext
{
    const PlatformRules &rules;
    const TokenSet &tokens;
};

// Gathers the members of one object. A key that the platform does not have is passed over.
class ObjectWriter
{
public:
    ObjectWriter(const Format::ObjectFormat &format, const JsonContext &context);

    const JsonContext &context() const { return m_context; }
    const Format::Property *property(const char *key) const; // Null off the platform.

    // A name is quoted where it must be, and SQL kept from the tokens.
    void text(const char *key, const QString &value, const QString &usual = {});
    void flag(const char *key, bool value, bool usual = false);
    void number(const char *key, std::optional<qint64> value, std::optional<qint64> usual = {});
    void literal(const char *key, const JsonLiteral &value);
    void names(const char *key, const QStringList &names);
    void keys(const char *key, const QList<IndexKey> &keys);
    void objectName(const ObjectName &name);
    void remarks(const std::optional<QString> &comment, const ExtendedProperties &properties);

    template<typename T>
    void list(const char *key, const QList<T> &items,
              JsonLiteral (*write)(const T &, const JsonContext &))
    {
        QList<JsonLiteral> written;
        for (const T &item : items)
            written << write(item, m_context);
        if (!written.isEmpty())
            literal(key, JsonLiteral::list(written));
    }

    JsonLiteral finish() const { return JsonLiteral::object(m_members); }

private:
    const Format::ObjectFormat &m_format;
    const JsonContext &m_context;
    JsonLiteral::Members m_members;
};

// Quoted unless it is one plain word.
QString nameInList(const QString &name, const PlatformRules &rules);

JsonLiteral indexJson(const Index &index, const JsonContext &context);
JsonLiteral checkJson(const CheckConstraint &check, const JsonContext &context);
JsonLiteral columnJson(const Column &column, const JsonContext &context);

JsonLiteral objectJson(const Table &table, const JsonContext &context,
                       const JsonLiteral::Members &delivery = {});
JsonLiteral objectJson(const StoredView &view, const JsonContext &context);
JsonLiteral objectJson(const EnumType &type, const JsonContext &context);
JsonLiteral objectJson(const DomainType &domain, const JsonContext &context);
JsonLiteral objectJson(const Sequence &sequence, const JsonContext &context);
JsonLiteral objectJson(const ScheduledEvent &event, const JsonContext &context);

} // namespace Quench
