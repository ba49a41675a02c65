#include "ui/objects/object_page.h"

#include "engine/base/tr.h"
#include "ui/common/icons.h"
#include "ui/common/views.h"
#include "ui/editor/text_pane.h"
#include "ui/forms/grid_part.h"
#include "ui/forms/property_form.h"
#include "ui/objects/ddl_pane.h"
#include "ui/objects/delivery_section.h"
#include "ui/objects/old_name_banner.h"
#include "ui/package/package_model.h"
#include "ui/package/package_session.h"

#include <QBoxLayout>
#include <QSplitter>
#include <QStackedWidget>
#include <QTabBar>

namespace Quench::Ui {
namespace {

bool sectionHolds(const PageSection &section, const JsonPath &path)
{
    return std::ranges::any_of(section.fields, [&path](const FieldPlace &field) {
        return startsWith(path, field.path());
    });
}

QString tabTitle(const PageSection &section, const ObjectEditor &editor)
{
    const FieldPlace &first = section.fields.first();
    const JsonValue *value = editor.find(first.path());
    if (section.layout != PageSection::Layout::OnePart || !value || value->children.empty())
        return section.title;
    if (first.property->kind == Format::Kind::ObjectList)
        return QString("%1 (%2)").arg(section.title).arg(itemCount(value));
    return first.property->members
               ? section.title + " ✓"
               : QString("%1 (%2)").arg(section.title).arg(value->children.size());
}

} // namespace

ObjectPage::ObjectPage(Document &document, ObjectKind kind, const Surroundings &around)
    : DocumentPage(document, around.store)
    , m_kind(kind)
    , m_around(around)
    , m_tabs(new QTabBar)
    , m_stack(new QStackedWidget)
    , m_text(new TextPane(document, around.session, around.targets))
    , m_oldName(new OldNameBanner)
{
    layOut();
    buildForms();
    connect(m_tabs, &QTabBar::currentChanged, this, &ObjectPage::showSection);
    connect(&around.session, &PackageSession::changed, this, [this] {
        const Product &product = m_around.session.package().product;
        if (!product.name.isEmpty() && product.platform != m_editor->platform())
            buildForms();
    });
}

ObjectPage::~ObjectPage()
{
    dropForms();
}

void ObjectPage::layOut()
{
    m_tabs->setAccessibleName(Tr::tr("Sections"));
    m_tabs->setProperty("sections", true);
    m_tabs->setExpanding(false);
    m_tabs->setDrawBase(false);
    m_tabs->setIconSize({14, 14});
    m_stack->addWidget(m_text);

    auto *bar = new QWidget;
    bar->setProperty("sectionBar", true);
    flushColumn(bar)->addWidget(m_tabs);
    auto *body = new QWidget;
    QBoxLayout *column = flushColumn(body);
    column->addWidget(bar);
    column->addWidget(m_oldName);
    if (factsOf(m_kind).folder.isEmpty()) {
        column->addWidget(m_stack, 1);
    } else {
        m_withDdl = thinSplitter(Qt::Vertical, m_stack, new DdlPane(file(), m_around.session));
        m_withDdl->setSizes({2100, 1000});
        column->addWidget(m_withDdl, 1);
    }
    setBody(body);
}

// The forms go before the editor that they work through.
void ObjectPage::dropForms()
{
    setFocusProxy(nullptr);
    qDeleteAll(std::exchange(m_forms, {}));
}

void ObjectPage::buildForms()
{
    dropForms();
    m_editor =
        std::make_unique<ObjectEditor>(*document(), m_kind, m_around.store, m_around.session);
    m_sections = sectionsOf(m_kind, m_editor->platform());
    m_forms.resize(m_sections.size());
    m_oldName->follow(*m_editor);
    connect(m_editor.get(), &ObjectEditor::changed, this, &ObjectPage::refreshTabs);
    connect(m_editor.get(), &ObjectEditor::problemsChanged, this, &ObjectPage::refreshTabs);
    connect(m_editor.get(), &ObjectEditor::noticed, this, &Page::noticed);

    const QSignalBlocker notYet(m_tabs);
    while (m_tabs->count() > 0)
        m_tabs->removeTab(0);
    for (const PageSection &section : std::as_const(m_sections))
        m_tabs->addTab(section.title);
    m_tabs->addTab(Tr::tr("JSON"));
    m_tabs->setCurrentIndex(m_kind == ObjectKind::Table ? 1 : 0); // A table is mostly its columns.
    refreshTabs();
    showSection(m_tabs->currentIndex());
}

QWidget *ObjectPage::createSection(const PageSection &section)
{
    if (section.layout == PageSection::Layout::Form)
        return new PropertyForm(*m_editor, section.fields, PartRoom::Page);
    if (section.layout == PageSection::Layout::Delivery) {
        auto *delivery = new DeliverySection(*m_editor, section.fields.first(),
                                             section.fields.mid(1), m_around.files);
        connect(delivery, &DeliverySection::locationActivated, this, &Page::locationActivated);
        return delivery;
    }
    FormPart *part = createPart(*m_editor, section.fields.first(), PartRoom::Page);
    if (auto *grid = dynamic_cast<GridPart *>(part))
        grid->fillPage();
    return part;
}

void ObjectPage::showSection(int tab)
{
    if (tab != textTab() && !m_forms[tab]) {
        m_forms[tab] = createSection(m_sections[tab]);
        m_stack->addWidget(m_forms[tab]);
    }
    m_stack->setCurrentWidget(tab == textTab() ? m_text : m_forms[tab]);
    setFocusProxy(m_stack->currentWidget());
}

bool ObjectPage::hasForms() const
{
    const JsonValue *root = m_editor->find({});
    return root != nullptr && root->kind == JsonKind::Object;
}

void ObjectPage::refreshTabs()
{
    if (!hasForms())
        m_tabs->setCurrentIndex(textTab());
    for (int tab = 0; tab < textTab(); ++tab) {
        Diagnostics problems;
        for (const FieldPlace &field : std::as_const(m_sections[tab].fields))
            problems << m_editor->problemsWithin(field.path()) << m_editor->problemsOf(field);
        m_tabs->setTabText(tab, tabTitle(m_sections[tab], *m_editor));
        m_tabs->setTabIcon(tab, problems.isEmpty() ? QIcon() : signOf(problemTone(problems)));
        m_tabs->setTabEnabled(tab, hasForms());
        m_tabs->setTabToolTip(tab,
                              hasForms() ? QString() : Tr::tr("Mend the JSON to use the forms."));
    }
}

QString ObjectPage::title() const
{
    if (m_kind == ObjectKind::Template)
        return file().section('/', -2, -2);
    if (m_kind == ObjectKind::Product || m_kind == ObjectKind::SchemaTools)
        return factsOf(m_kind).label;
    const ObjectName name =
        hasForms() ? declaredName(*document()->json(), m_editor->rules()) : ObjectName();
    return name.name.isEmpty() ? DocumentPage::title() : name.toText();
}

QIcon ObjectPage::tabIcon() const
{
    return iconOfKind(m_kind);
}

// A place with a column, such as a syntax error's or a search hit's, is one in the text.
void ObjectPage::goTo(const SourceLocation &location)
{
    if (location.line <= 0)
        return;
    const bool staysInText = location.column > 0 || m_tabs->currentIndex() == textTab();
    const JsonPath path = hasForms() ? pathToLine(*m_editor->find({}), location.line) : JsonPath();
    for (int tab = 0; tab < textTab() && !staysInText; ++tab) {
        if (!sectionHolds(m_sections[tab], path))
            continue;
        m_tabs->setCurrentIndex(tab);
        if (auto *form = dynamic_cast<PropertyForm *>(m_forms[tab]))
            form->reveal(path);
        else
            static_cast<FormPart *>(m_forms[tab])->reveal(path);
        return;
    }
    // A plan's step for the whole object names its first line.
    if (!staysInText && hasForms() && path.isEmpty())
        return;
    m_tabs->setCurrentIndex(textTab());
    m_text->goTo(location);
    m_text->setFocus();
}

void ObjectPage::startFind()
{
    m_tabs->setCurrentIndex(textTab());
    m_text->startFind();
}

// The DDL stands beside the forms where there is room.
void ObjectPage::resizeEvent(QResizeEvent *event)
{
    DocumentPage::resizeEvent(event);
    const bool isWide = width() > fontMetrics().averageCharWidth() * 215;
    if (m_withDdl && isWide != (m_withDdl->orientation() == Qt::Horizontal)) {
        m_withDdl->setOrientation(isWide ? Qt::Horizontal : Qt::Vertical);
        m_withDdl->setSizes({2100, 1000});
    }
}

} // namespace Quench::Ui
