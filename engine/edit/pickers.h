#pragma once

#include "engine/edit/fields.h"
#include "engine/package/package.h"

// What a form offers for a field, from the rest of the package.
namespace Quench {

struct PickerSource
{
    const Package &package;
    QString file; // The one that is being edited.
    const PlatformRules &rules;
};

QString shortName(const ObjectName &name,
                  const PlatformRules &rules); // Without the default schema.

enum class KeyRole { Plain, PrimaryKey, ForeignKey };

KeyRole roleOfColumn(const JsonText &table, int column, const PlatformRules &rules);

QStringList suggestionsFor(const JsonText &json, const FieldPlace &place,
                           const PickerSource &source);
bool takesSeveralSuggestions(const Format::Property &property);

// Sets a foreign key's RelatedTable. If `text` is a table of the template, that sets the schema
// too, and fills the key's empty lists with the table's primary key and the columns named like it.
void chooseRelatedTable(JsonText &json, const FieldPlace &place, const QString &text,
                        const PickerSource &source, const EditBasis &basis);

} // namespace Quench
