#pragma once

#include "engine/edit/json_text.h"
#include "engine/extract/objects/object_writer.h"

namespace Quench {

// One object three times over, each as objectJson() writes it.
struct JsonVersions
{
    JsonLiteral declared; // What the file means.
    JsonLiteral live;     // What the database has, spelled like that wherever it means the same.
    JsonLiteral fresh;    // The same as a new file would have it.
};

// Changes in `file` only the values in which `declared` and `live` differ. Its own keys and
// spellings stay, and so do gated items that the database lacks. Gives the names of items that it
// had to leave, as it cannot tell which of their variants is meant.
QStringList mergeJson(JsonText &file, const JsonVersions &versions, const JsonContext &context,
                      bool keepOrder);

} // namespace Quench
