#pragma once

#include "engine/edit/json_literal.h"
#include "engine/edit/json_path.h"

namespace Quench {

// The text of a JSON file, edited by value. An edit changes only the bytes that it must, and
// writes what is new in the file's own style. Each one invalidates the pointers from find().
class JsonText
{
public:
    static Result<JsonText> parse(const QString &text, const QString &file = {});

    QString text() const { return QString::fromUtf8(m_document.source()); }
    const JsonValue &root() const { return m_document.root(); }
    const JsonValue *find(const JsonPath &path) const { return findValue(root(), path); }
    QString textAt(const JsonPath &path) const; // Empty where there is no scalar.
    JsonLiteral copyOf(const JsonValue &value) const;
    int lastLineOf(const JsonValue &value) const;

    // Makes the objects and lists on the way. A new key goes before the first of `laterKeys` that
    // its object has, which spares the line above it a comma.
    void set(const JsonPath &path, const JsonLiteral &value, const QStringList &laterKeys = {});
    void insert(const JsonPath &list, int index, const JsonLiteral &item);
    void remove(const JsonPath &path);
    void move(const JsonPath &container, int from, int to);
    void renameKey(const JsonPath &path, const QString &key);
    void renameKeyOfItems(const JsonPath &list, const QString &from, const QString &to,
                          Qt::CaseSensitivity sensitivity);

private:
    struct Splice
    {
        qsizetype begin = 0;
        qsizetype end = 0;
        QByteArray text;
    };

    explicit JsonText(JsonDocument document);

    void replace(const JsonValue &old, const JsonLiteral &value);
    void addChild(const JsonValue &parent, int index, const QByteArray &key,
                  const JsonLiteral &value);
    void addFirstChild(const JsonValue &parent, const QByteArray &key, const JsonLiteral &value);
    void removeChild(const JsonValue &parent, int index);
    Splice keySplice(const JsonValue &member, const QString &key) const;
    void apply(const QList<Splice> &splices);

    JsonDocument m_document;
};

} // namespace Quench
