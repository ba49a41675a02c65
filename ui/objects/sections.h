#pragma once

#include "engine/edit/fields.h"
#include "engine/package/object_kinds.h"

namespace Quench::Ui {

// One tab of an object's page.
struct PageSection
{
    enum class Layout { Form, OnePart, Delivery };

    QString title;
    Layout layout = Layout::Form;
    QList<FieldPlace> fields;
};

// Every property of the platform that has a label is in one of them.
QList<PageSection> sectionsOf(ObjectKind kind, Platform platform);

} // namespace Quench::Ui
