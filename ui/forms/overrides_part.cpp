#include "ui/forms/overrides_part.h"

#include "engine/base/tr.h"
#include "engine/edit/starters.h"
#include "engine/package/tools/table_settings.h"
#include "ui/forms/grid_view.h"
#include "ui/forms/map_model.h"
#include "ui/forms/property_form.h"
#include "ui/package/package_session.h"

#include <QTabWidget>

namespace Quench::Ui {
namespace {

class OverridesModel : public MapModel
{
public:
    OverridesModel(ObjectEditor &editor, const FieldPlace &place)
        : MapModel(editor, place)
    {
        addColumn({.title = Tr::tr("Tables"),
                   .help = Tr::tr("How many tables it applies to."),
                   .isEditable = false});
        addColumn({.title = Tr::tr("Sets"),
                   .help = Tr::tr("Change these beside the grid."),
                   .isEditable = false});
        connect(&editor.session(), &PackageSession::editedChanged, this, &GridModel::refresh);
    }

    bool isOrdered() const override { return true; } // Of two patterns, the later wins.

    ValueInput inputOf(const QModelIndex &index) const override
    {
        return {.name = columns()[index.column()].title,
                .suggestions = [this] { return likelyKeys(); }};
    }

    int addItem() override { return add("table_name", JsonLiteral::object({})); }

    int duplicateItem(int row) override
    {
        const JsonValue *original = editor().find(pathOf(row));
        return original ? add(keys().value(row), editor().document().json()->copyOf(*original))
                        : row;
    }

protected:
    QString shownText(const QModelIndex &index) const override
    {
        if (index.column() == 0)
            return textOf(index);
        if (index.column() == columnCount() - 1)
            return settingsText(index.row());
        const ToolOverride entry{keys().value(index.row()).trimmed()};
        return groupedNumber(std::ranges::count_if(
            tables(), [&entry](const Table &table) { return appliesTo(entry, table); }));
    }

private:
    QList<Table> tables() const
    {
        QList<Table> all;
        for (const Template &owner : editor().session().edited().templates)
            all += owner.schema.tables;
        return all;
    }

    QStringList likelyKeys() const
    {
        QStringList names;
        for (const Table &table : tables()) {
            names << table.name.name;
            if (!table.category.isEmpty())
                names << "category:" + table.category;
        }
        names.sort();
        names.removeDuplicates();
        return names;
    }

    QString settingsText(int row) const
    {
        const JsonValue *entry = editor().find(pathOf(row));
        if (entry == nullptr)
            return {};
        QStringList settings;
        for (const JsonValue &section : entry->children) {
            for (const JsonValue &setting : section.children)
                settings << setting.key() + ": " + setting.text();
        }
        return settings.join(", ");
    }

    int add(const QString &key, const JsonLiteral &settings)
    {
        const JsonPath path = place().path() / unusedName(key, keys());
        change(Tr::tr("Adding to %1"), [&](JsonText &json) { json.set(path, settings); });
        return itemCount() - 1;
    }
};

} // namespace

OverridesPart::OverridesPart(ObjectEditor &editor, const FieldPlace &place, PartRoom room)
    : GridPart(editor, place, std::make_unique<OverridesModel>(editor, place), room)
    , m_tabs(new QTabWidget)
{
    m_tabs->setAccessibleName(Tr::tr("Details"));
    m_tabs->setDocumentMode(true);
    for (const FieldPlace &section : fieldsAt({}, *place.property->entries, editor.platform())) {
        const QList<FieldPlace> fields =
            fieldsAt(place.path(), *section.property->members, editor.platform());
        m_sections << SectionForm{section.key(),
                                  new PropertyForm(editor, fields, PartRoom::Inspector)};
        m_tabs->addTab(m_sections.last().form, section.property->label);
    }
    addBeside(m_tabs);
    view().setCurrentIndex(model().index(0, 0));
    showSettings();
}

void OverridesPart::reveal(const JsonPath &path)
{
    GridPart::reveal(path);
    for (const SectionForm &section : std::as_const(m_sections)) {
        if (currentItem() >= 0 && startsWith(path, model().pathOf(currentItem()) / section.key)) {
            m_tabs->setCurrentWidget(section.form);
            section.form->reveal(path);
        }
    }
}

void OverridesPart::currentChanged()
{
    GridPart::currentChanged();
    showSettings();
}

void OverridesPart::showSettings()
{
    m_tabs->setVisible(currentItem() >= 0);
    if (currentItem() < 0)
        return;
    for (const SectionForm &section : std::as_const(m_sections))
        section.form->setObject(model().pathOf(currentItem()) / section.key);
}

} // namespace Quench::Ui
