#pragma once

#include "tests/ui/form_driver.h"
#include "ui/editor/code_editor.h"

namespace Quench::Testing {

inline constexpr auto customerJson = "Tables/public.customer.json";

inline QByteArray withQuotes(QByteArray text)
{
    return text.replace('`', '"');
}

// A window with the table customer open, which invoice refers to.
class DesignerWindow : public WindowDriver
{
public:
    explicit DesignerWindow(const QList<Ui::Connection> &connections = {})
        : WindowDriver(connections)
    {
        m_package.write(customerJson, original());
        m_package.write("rows.tabledata", withQuotes("[{`id`: 1}]"));
        m_package.write(
            "Tables/invoice.json",
            withQuotes("{`Name`: `invoice`, `Columns`: [{`Name`: `buyer`, `DataType`: `int`}],\n"
                       "`ForeignKeys`: [{`Name`: `k`, `Columns`: `buyer`, `RelatedTable`: "
                       "`customer`, `RelatedColumns`: `id`}]}"));
        open(m_package.path());
        openFile("public.customer");
        showSection(*this, "Columns");
    }

    static QByteArray original()
    {
        return withQuotes(
            "\xEF\xBB\xBF{\r\n\t`name`: `customer`, // ours\r\n\t`Extensions`: {`Weight`: "
            "1.50},\r\n"
            "\t`Columns`: [\r\n\t\t{ `Name`: `id`, `DataType`: `int` },\r\n"
            "\t\t{ `Name`: `idea`, `DataType`: `text`, `Nullable`: true }\r\n\t],\r\n"
            "\t`Indexes`: [\r\n\t\t{ `Name`: `pk`, `PrimaryKey`: true, `IndexColumns`: `id` },\r\n"
            "\t\t{ `Name`: `ix`, `IndexColumns`: `idea DESC` }\r\n\t],\r\n"
            "\t`ContentFile`: `rows.tabledata`,\r\n\t`MergeType`: `Insert`\r\n}");
    }

    const ShopPackage &package() const { return m_package; }
    QAbstractItemView &grid(const QString &name)
    {
        return named<QAbstractItemView>(window(), name);
    }

    Ui::CodeEditor &json(const QString &file = customerJson)
    {
        return named<Ui::CodeEditor>(window(),
                                     file == "Product.json" ? file : "Templates/Main/" + file);
    }

private:
    ShopPackage m_package;
};

} // namespace Quench::Testing
