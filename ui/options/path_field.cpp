#include "ui/options/path_field.h"

#include <QBoxLayout>
#include <QDir>
#include <QFileDialog>
#include <QLineEdit>
#include <QPushButton>

namespace Quench::Ui {

PathField::PathField(const QString &accessibleName, const QString &placeholder)
    : m_text(new QLineEdit)
{
    m_text->setAccessibleName(accessibleName);
    m_text->setPlaceholderText(placeholder);
    m_text->setClearButtonEnabled(true);
    auto *row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->addWidget(m_text, 1);
    setFocusProxy(m_text);
}

void PathField::addChooser(const QString &text, const Chooser &choose)
{
    auto *button = new QPushButton(text);
    button->setAutoDefault(false);
    button->setAccessibleDescription(m_text->accessibleName());
    layout()->addWidget(button);
    connect(button, &QPushButton::clicked, this, [this, choose] {
        if (const QString chosen = choose(this, path()); !chosen.isEmpty())
            setPath(chosen);
    });
}

QString PathField::path() const
{
    return QDir::fromNativeSeparators(m_text->text().trimmed());
}

void PathField::setPath(const QString &path)
{
    m_text->setText(QDir::toNativeSeparators(path));
}

QString chooseFileToKeep(QWidget *parent, const QString &title, const QString &current,
                         const QString &filter)
{
    return QFileDialog::getSaveFileName(parent, title, current, filter, nullptr,
                                        QFileDialog::DontConfirmOverwrite);
}

} // namespace Quench::Ui
