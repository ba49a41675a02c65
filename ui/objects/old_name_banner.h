#pragma once

#include "engine/edit/fields.h"
#include "ui/common/banner.h"

namespace Quench::Ui {

class ObjectEditor;

// OldName holds one name. After a second rename this asks which of the two the databases have.
class OldNameBanner : public Banner
{
public:
    OldNameBanner();

    void follow(ObjectEditor &editor); // It must be given the next one when that goes.

private:
    ObjectEditor *m_editor = nullptr;
    FieldPlace m_place;
    QString m_earlier;
};

} // namespace Quench::Ui
