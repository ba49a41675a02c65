#include "ui/package/name_dialog.h"

#include "engine/base/tr.h"
#include "ui/common/banner.h"
#include "ui/common/forms.h"
#include "ui/common/plain_text.h"

#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace Quench::Ui {
namespace {

class NameDialog : public QDialog
{
public:
    using Work = std::function<Status(const QString &, int)>;

    NameDialog(QWidget *parent, NameRequest request, Work work)
        : QDialog(parent)
        , m_request(std::move(request))
        , m_work(std::move(work))
        , m_name(new QLineEdit(m_request.name))
        , m_place(new QComboBox(this))
        , m_note(faintLabel(m_request.note))
        , m_failure(new Banner)
    {
        setWindowTitle(oneLine(m_request.title));
        for (const NamePlace &place : std::as_const(m_request.places))
            m_place->addItem(oneLine(place.label));
        m_place->setCurrentIndex(m_request.place);
        layOut();
        showPlace();
        setTabOrder(m_name, m_place);
        m_name->setFocus();
        m_name->selectAll();
        connect(m_place, &QComboBox::currentIndexChanged, this, &NameDialog::showPlace);
        connect(m_name, &QLineEdit::textEdited, m_failure, &QWidget::hide);
    }

    void accept() override
    {
        const Status done = m_work(m_name->text().trimmed(), m_place->currentIndex());
        if (done.ok())
            QDialog::accept();
        else
            m_failure->say(Tone::Danger, plainErrorText(done.diagnostics()));
    }

    // Showing a dialog selects all of its first field, and typing would replace the offered start.
    void setVisible(bool visible) override
    {
        QDialog::setVisible(visible);
        if (!m_offered.isEmpty())
            m_name->end(false);
    }

private:
    void layOut()
    {
        auto *buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
        buttons->button(QDialogButtonBox::Ok)->setText(m_request.action);
        connect(buttons, &QDialogButtonBox::accepted, this, &NameDialog::accept);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        m_name->setMinimumWidth(fontMetrics().averageCharWidth() * 58);
        m_note->setMinimumHeight(fontMetrics().height() * 2);
        m_note->setAlignment(Qt::AlignTop);

        auto *form = new QFormLayout(this);
        form->setSizeConstraint(QLayout::SetFixedSize);
        addField(form, Tr::tr("&Name"), m_name);
        if (m_request.places.size() > 1)
            addField(form, m_request.placeLabel, m_place);
        else
            m_place->hide();
        form->addRow(QString(), m_note);
        form->addRow(m_failure);
        form->addRow(buttons);
    }

    void showPlace()
    {
        const NamePlace place = m_request.places.value(m_place->currentIndex());
        if (!place.note.isEmpty())
            m_note->setText(place.note);
        if (place.nameStart != m_offered && m_name->text().startsWith(m_offered))
            m_name->setText(place.nameStart + m_name->text().mid(m_offered.size()));
        m_offered = place.nameStart;
    }

    NameRequest m_request;
    Work m_work;
    QLineEdit *m_name;
    QComboBox *m_place;
    QLabel *m_note;
    Banner *m_failure;
    QString m_offered;
};

} // namespace

void askForName(QWidget *parent, const NameRequest &request,
                const std::function<Status(const QString &name, int place)> &work)
{
    NameDialog(parent, request, work).exec();
}

} // namespace Quench::Ui
