#pragma once

#include "ui/forms/form_part.h"

namespace Quench::Ui {

// For a property that holds one text: a line, a check box, a choice or a code editor.
FormPart *createFieldPart(ObjectEditor &editor, const FieldPlace &place);

} // namespace Quench::Ui
