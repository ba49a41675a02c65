#include "engine/package/format/folder_format.h"

#include "engine/package/format/shared_rows.h"

namespace Quench::Format {
namespace {

constexpr std::string_view slotNames = "Before|Objects|BetweenTablesAndKeys|AfterTablesScripts|"
                                       "AfterTablesObjects|TableData|After|None";

struct FolderDraft : ScriptFolder
{
    bool neverRuns = false;
};

void readProductSlot(FolderDraft &folder, const Field &field)
{
    const QString slot = field.text();
    folder.neverRuns = slot == "None";
    folder.slot = slot == "After" ? Slot::After : Slot::Before;
}

void readTemplateSlot(FolderDraft &folder, const Field &field)
{
    const int index = field.choiceIndex();
    folder.neverRuns = index > int(Slot::After);
    folder.slot = folder.neverRuns ? Slot::Objects : Slot(index);
}

Rows<FolderDraft> folderRows()
{
    return {
        {key("FolderPath", Kind::Path)
             .required()
             .in(Section::Main)
             .shown(Tr::tr("Folder"),
                    Tr::tr("Relative to this file. Its scripts run in the order of their paths.")),
         into<&FolderDraft::path>},
        {key("ObjectType")
             .shown(Tr::tr("Object type"),
                    Tr::tr("The kind of object that the scripts create, such as Views.")),
         into<&FolderDraft::objectType>},
    };
}

const Shape<FolderDraft> &productFolderShape()
{
    static const Shape<FolderDraft> shape{
        folderRows(),
        {{choice("QuenchSlot", "Before|After|None")
              .required()
              .in(Section::Main)
              .shown(Tr::tr("Slot"), Tr::tr("Whether the scripts run before or after all "
                                            "templates. They run in every quench.")),
          readProductSlot}},
        serverRows<FolderDraft>(),
        declarationRows<FolderDraft>(),
    };
    return shape;
}

const Shape<FolderDraft> &templateFolderShape()
{
    static const Shape<FolderDraft> shape{
        folderRows(),
        {{choice("QuenchSlot", slotNames)
              .required()
              .in(Section::Main)
              .shown(Tr::tr("Slot"),
                     Tr::tr("When the scripts run. Those of Objects, AfterTablesObjects and "
                            "TableData run every time, the others once.")),
          readTemplateSlot}},
        serverRows<FolderDraft>(),
        declarationRows<FolderDraft>(),
    };
    return shape;
}

template<const Shape<FolderDraft> &(*FolderShape)()>
QList<ScriptFolder> readFolders(const Field &field)
{
    const auto read = [](const Field &object) { return FolderShape().read(object); };
    QList<ScriptFolder> folders;
    for (const FolderDraft &folder : field.items<FolderDraft>(read)) {
        if (!folder.neverRuns && !folder.path.isEmpty())
            folders << folder;
    }
    return folders;
}

} // namespace

const ObjectFormat &productFolderFormat()
{
    return productFolderShape();
}

QList<ScriptFolder> readProductFolders(const Field &field)
{
    return readFolders<productFolderShape>(field);
}

const ObjectFormat &templateFolderFormat()
{
    return templateFolderShape();
}

QList<ScriptFolder> readTemplateFolderList(const Field &field)
{
    return readFolders<templateFolderShape>(field);
}

QString slotName(Slot slot)
{
    return toQString(slotNames).section('|', int(slot), int(slot));
}

} // namespace Quench::Format
