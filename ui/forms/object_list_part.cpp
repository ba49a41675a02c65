#include "ui/forms/object_list_part.h"

#include "engine/base/tr.h"
#include "ui/forms/grid_view.h"
#include "ui/forms/object_list_model.h"
#include "ui/forms/property_form.h"

#include <QApplication>

namespace Quench::Ui {

ObjectListPart::ObjectListPart(ObjectEditor &editor, const FieldPlace &place, PartRoom room)
    : GridPart(editor, place, std::make_unique<ObjectListModel>(editor, place), room)
{
    if (const QList<FieldPlace> others = objects().fieldsBesideColumns(); !others.isEmpty()) {
        m_details = new PropertyForm(editor, others, PartRoom::Inspector);
        m_details->setAccessibleName(Tr::tr("Details"));
        addBeside(m_details);
        connect(qApp, &QApplication::focusChanged, m_details,
                [this](QWidget *, const QWidget *now) {
                    if (const FormPart *part = m_details->partHolding(now))
                        showHelp(part->place().property->label, part->place().property->help);
                });
    }
    view().setCurrentIndex(objects().index(0, 0));
    showDetails();
}

ObjectListModel &ObjectListPart::objects() const
{
    return static_cast<ObjectListModel &>(model());
}

void ObjectListPart::reveal(const JsonPath &path)
{
    // A lone object passes for a list of one, and its path then has no index.
    JsonPath inList = path;
    const qsizetype depth = place().path().size();
    if (path.size() > depth && !std::holds_alternative<int>(path[depth]))
        inList.insert(depth, 0);
    GridPart::reveal(inList);
    if (currentItem() < 0 || (m_details && m_details->reveal(inList)))
        return;
    for (int column = 0; column < objects().columnCount(); ++column) {
        const QModelIndex cell = objects().index(currentItem(), column);
        if (startsWith(inList, objects().placeOf(cell).path()))
            view().setCurrentIndex(cell);
    }
}

void ObjectListPart::currentChanged()
{
    if (!m_details || !m_details->isAncestorOf(QApplication::focusWidget()))
        GridPart::currentChanged();
    showDetails();
}

void ObjectListPart::showDetails()
{
    if (!m_details)
        return;
    m_details->setVisible(currentItem() >= 0);
    if (currentItem() >= 0)
        m_details->setObject(objects().pathOf(currentItem()));
}

} // namespace Quench::Ui
