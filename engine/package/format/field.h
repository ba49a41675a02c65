#pragma once

#include "engine/model/column.h"
#include "engine/package/format/property.h"
#include "engine/package/package_tree.h"
#include "engine/tokens/token_set.h"

namespace Quench::Format {

// The reading of one JSON file.
struct ReadContext
{
    const PackageTree &tree;
    const PlatformRules &rules;
    const TokenSet *tokens; // Null leaves placeholders as they are.
    QString file;
    QString folder; // What paths in the file are relative to.

    Diagnostics problems;
    std::vector<const JsonValue *> openObjects; // Outermost first.
    QString extensionPrefix;                    // By which children see the root's Extensions.
    QList<Column> columns;                      // Of the table, once they are read.
};

// A value of a file, and the property that it is read as. A getter reports a value that does not
// fit the property, and then gives a neutral one.
class Field
{
public:
    Field(ReadContext &context, const JsonValue &value, const Property &property);

    ReadContext &context() const { return *m_context; }
    const JsonValue &json() const { return *m_value; }
    const Property &property() const { return *m_property; }
    QString key() const;
    SourceLocation location() const { return {m_context->file, m_value->line}; }
    Field child(const JsonValue &value) const { return {*m_context, value, *m_property}; }

    // A name comes unquoted, SQL checked and with its tokens resolved, a choice as it is listed.
    QString text() const;
    bool flag() const;
    qint64 integer() const;
    int choiceIndex() const;
    QStringList list() const;

    template<typename T>
    QList<T> items(T (*read)(const Field &)) const
    {
        QList<T> values;
        values.reserve(qsizetype(m_value->children.size()));
        for (const JsonValue *item : objectItems())
            values.append(read(child(*item)));
        return values;
    }

    // Fills in the place, and the object that is being read.
    void report(Diagnostic problem) const;
    void refuse(const QString &message, const QString &hint = {}) const;
    bool expect(bool fits, const QString &what) const;
    void expectObject() const; // For a value that is none.

private:
    std::vector<const JsonValue *> objectItems() const;
    QString rawText() const;
    QString name() const;
    QString sql() const;

    ReadContext *m_context;
    const JsonValue *m_value;
    const Property *m_property;
};

// The fields of an object that are set and that we read, in the order of the format's properties.
// Every other key is reported as it deserves, and so is a missing one.
std::vector<Field> fieldsOf(const Field &object, const ObjectFormat &format);

// The place of the text among "A|B|C", whatever its case and spacing, or -1.
int findChoice(const QString &text, std::string_view choices);

QString toQString(std::string_view utf8);

} // namespace Quench::Format
