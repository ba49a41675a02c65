#include "engine/edit/generating.h"

#include "engine/base/tr.h"
#include "engine/edit/fields.h"
#include "engine/edit/json_schema.h"
#include "engine/package/tools/tools_format.h"

namespace Quench {
namespace {

JsonLiteral spelledOutDefaults(const Format::ObjectFormat &format, Platform platform)
{
    JsonLiteral::Members members;
    for (const FieldPlace &field : fieldsAt({}, format, platform)) {
        const Format::Property &property = *field.property;
        if (property.kind == Format::Kind::Object) {
            members.append({field.key(), property.members
                                             ? spelledOutDefaults(*property.members, platform)
                                             : JsonLiteral::object({})});
        } else if (property.kind == Format::Kind::Flag || !property.defaultText.empty()) {
            members.append({field.key(), defaultLiteral(property)});
        }
    }
    return JsonLiteral::object(members);
}

} // namespace

PackageEdit writeGenerated(const Generation &generation)
{
    PackageEdit edit{Tr::tr("Generating Code")};
    for (const GeneratedFile &file : generation.files) {
        if (file.state == GeneratedState::New) {
            edit.changes << NewFile{file.path, file.text.toUtf8()};
        } else if (file.state == GeneratedState::Changed) {
            edit.changes << RewrittenFile{file.path, file.stored, file.text.toUtf8()};
        } else if (file.state == GeneratedState::Stale) {
            // The rewrite fails if the user has made the file their own since it was read.
            edit.changes << RewrittenFile{file.path, file.stored, file.stored}
                         << RemovedFile{file.path};
        }
    }
    return edit;
}

PackageEdit addSchemaTools(Platform platform)
{
    const QByteArray bytes = newJsonFile(spelledOutDefaults(Format::schemaToolsFormat(), platform));
    return {
        Tr::tr("Adding Schema Tools"), {NewFile{schemaToolsFileName, bytes}}, schemaToolsFileName};
}

} // namespace Quench
