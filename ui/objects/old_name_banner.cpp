#include "ui/objects/old_name_banner.h"

#include "engine/base/tr.h"
#include "ui/forms/object_editor.h"

#include <QPushButton>

namespace Quench::Ui {

OldNameBanner::OldNameBanner()
{
    connect(addButton(Tr::tr("Not Deployed Yet")), &QPushButton::clicked, this,
            [this] { m_editor->write(m_place, m_earlier); });
    connect(addButton(Tr::tr("Deployed")), &QPushButton::clicked, this, &QWidget::hide);
}

void OldNameBanner::follow(ObjectEditor &editor)
{
    m_editor = &editor;
    hide();
    connect(&editor, &ObjectEditor::changed, this, &QWidget::hide);
    connect(&editor, &ObjectEditor::oldNameReplaced, this,
            [this](const FieldPlace &place, const QString &earlier) {
                m_place = place;
                m_earlier = earlier;
                say(Tone::Caution, Tr::tr("Has the earlier rename, from %1 to %2, been deployed? "
                                          "If not, say so here, or a quench will ask to drop %1.")
                                       .arg(earlier, m_editor->text(place)));
            });
}

} // namespace Quench::Ui
