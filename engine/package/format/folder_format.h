#pragma once

#include "engine/base/tr.h"
#include "engine/package/format/shape.h"
#include "engine/package/package.h"

// The ScriptFolders of a product or a template. Those that never run are left out when read.
namespace Quench::Format {

const ObjectFormat &productFolderFormat();
QList<ScriptFolder> readProductFolders(const Field &field);

const ObjectFormat &templateFolderFormat();
QList<ScriptFolder> readTemplateFolderList(const Field &field);

QString slotName(Slot slot); // As QuenchSlot has it.

// For a T with `servers`.
template<typename T>
Rows<T> serverRows()
{
    return {
        {choice("ServerToQuench", "Primary|Secondary|Both")
             .on(ms)
             .safeguard()
             .byDefault("Primary")
             .shown(Tr::tr("Servers"),
                    Tr::tr("Whether this runs on the primary server, the secondary ones or both.")),
         into<&T::servers>},
        {irrelevant("ServerToQuench").on(pg | my)},
    };
}

} // namespace Quench::Format
