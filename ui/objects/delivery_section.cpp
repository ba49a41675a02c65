#include "ui/objects/delivery_section.h"

#include "engine/base/tr.h"
#include "engine/edit/package_edits.h"
#include "engine/package/package_tree.h"
#include "ui/common/icons.h"
#include "ui/common/plain_text.h"
#include "ui/common/views.h"
#include "ui/forms/object_list_part.h"
#include "ui/forms/property_form.h"
#include "ui/package/file_commands.h"
#include "ui/package/package_session.h"

#include <QBoxLayout>
#include <QDir>
#include <QLabel>
#include <QPushButton>

namespace Quench::Ui {

DeliverySection::DeliverySection(ObjectEditor &editor, const FieldPlace &place,
                                 const QList<FieldPlace> &flatKeys, FileCommands &files)
    : FormPart(editor, place)
    , m_files(files)
    , m_open(new QPushButton(icon("rows"), {}))
    , m_flat(new PropertyForm(editor, flatKeys, PartRoom::Page))
{
    auto *list = new ObjectListPart(editor, place, PartRoom::Page);
    list->fillPage();
    m_nested = list;

    auto *top = new QHBoxLayout;
    top->setContentsMargins(18, 12, 18, 0);
    top->setSpacing(14);
    top->addWidget(m_open);
    top->addWidget(faintLabel(Tr::tr("A quench can see to it that the table holds certain rows, "
                                     "such as those of a list of countries.")),
                   1);
    QBoxLayout *column = flushColumn(this);
    column->addLayout(top);
    column->addWidget(m_flat, 1);
    column->addWidget(m_nested, 1);
    setFocusProxy(m_open);
    connect(m_open, &QPushButton::clicked, this, &DeliverySection::openRows);
    showState();
}

bool DeliverySection::isNested() const
{
    return itemCount(editor().find(place().path())) > 0;
}

FieldPlace DeliverySection::firstDelivery(std::string_view key) const
{
    const FieldPlace inside{place().path() / 0, place().property->members};
    return (isNested() ? inside : place()).sibling(key, editor().platform());
}

void DeliverySection::reveal(const JsonPath &path)
{
    if (isNested())
        m_nested->reveal(path);
    else
        m_flat->reveal(path);
}

void DeliverySection::refresh()
{
    showState();
}

void DeliverySection::showState()
{
    const bool hasRows = !editor().text(firstDelivery("ContentFile")).isEmpty();
    m_open->setText(hasRows ? Tr::tr("Open the Rows") : Tr::tr("Add Rows to Deliver"));
    m_open->setEnabled(hasRows || !editor().isReadOnly());
    m_flat->setVisible(!isNested());
    m_nested->setVisible(isNested());
}

void DeliverySection::openRows()
{
    const Package &package = editor().session().package();
    const Template *owner = templateHolding(package, editor().document().path());
    if (!owner)
        return;
    const QString base = folderOf(owner->file);
    const FieldPlace contentFile = firstDelivery("ContentFile");
    if (const QString written = editor().text(contentFile); !written.isEmpty()) {
        const Result<QString> found =
            PackageTree(*package.files).locate(base, written, EntryKind::File);
        if (found.ok())
            emit locationActivated({*found});
        else
            showFailure(this, Tr::tr("The rows cannot be opened."), found.errorText());
        return;
    }

    const PlatformRules &rules = editor().rules();
    const PackageEdit edit =
        addContentFile(package, *owner, declaredName(*editor().document().json(), rules));
    const FieldPlace mergeType = firstDelivery("MergeType");
    if (const Status added = m_files.apply(edit); !added.ok()) {
        showFailure(this, Tr::tr("The file for the rows was not added."), added.errorText());
        return;
    }
    editor().document().editJson(edit.label, [&](JsonText &json) {
        setField(json, contentFile, QDir('/' + base).relativeFilePath('/' + edit.fileToShow),
                 {rules});
        setField(json, mergeType, "Insert/Update", {rules});
    });
}

} // namespace Quench::Ui
