#pragma once

#include "ui/forms/form_part.h"

class QPushButton;

namespace Quench::Ui {

class FileCommands;
class PropertyForm;

// A table's delivered rows. Its keys stand on the table itself, unless the file has a DataDelivery,
// which is `place`.
class DeliverySection : public FormPart
{
    Q_OBJECT

public:
    DeliverySection(ObjectEditor &editor, const FieldPlace &place,
                    const QList<FieldPlace> &flatKeys, FileCommands &files);

    void reveal(const JsonPath &path) override;

signals:
    void locationActivated(const Quench::SourceLocation &location);

protected:
    void refresh() override;

private:
    bool isNested() const;
    FieldPlace firstDelivery(std::string_view key) const;
    void showState();
    void openRows();

    FileCommands &m_files;
    QPushButton *m_open;
    PropertyForm *m_flat;
    FormPart *m_nested;
};

} // namespace Quench::Ui
