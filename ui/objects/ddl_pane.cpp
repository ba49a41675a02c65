#include "ui/objects/ddl_pane.h"

#include "engine/base/tr.h"
#include "engine/edit/object_ddl.h"
#include "ui/common/background.h"
#include "ui/common/plain_text.h"
#include "ui/common/views.h"
#include "ui/editor/code_editor.h"
#include "ui/forms/form_part.h"
#include "ui/package/package_session.h"

#include <QBoxLayout>
#include <QLabel>

namespace Quench::Ui {

DdlPane::DdlPane(QString file, const PackageSession &session)
    : m_file(std::move(file))
    , m_session(session)
    , m_caption(faintLabel())
    , m_view(new CodeEditor(Language::Sql, session.package().product.platform))
{
    m_caption->setWordWrap(false);
    m_caption->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    QLabel *title = headingLabel(Tr::tr("DDL"), 1);
    auto *top = new QHBoxLayout;
    top->setContentsMargins(8, 4, 8, 4);
    top->setSpacing(10);
    top->addWidget(title);
    top->addWidget(m_caption, 1);
    m_view->setAccessibleName(Tr::tr("DDL"));
    m_view->setReadOnly(true);
    m_view->setWrapMode(QsciScintilla::WrapWord);
    QBoxLayout *column = flushColumn(this);
    column->addLayout(top);
    column->addWidget(m_view);
    showDdl(QString());
    connect(&session, &PackageSession::editedChanged, this, &DdlPane::refresh);
}

void DdlPane::showEvent(QShowEvent * /*event*/)
{
    refresh();
}

void DdlPane::refresh()
{
    if (!isVisible() || !m_session.isOpen())
        return;
    runInBackground(
        this, [package = m_session.edited(), file = m_file] { return ddlOfFile(package, file); },
        [this, job = ++m_jobs](const Result<QString> &ddl) {
            if (job == m_jobs)
                showDdl(ddl);
        });
}

// While the file has an error, its last DDL stays.
void DdlPane::showDdl(const Result<QString> &ddl)
{
    if (ddl.ok())
        m_caption->setText(Tr::tr("For an empty database. WhatIf shows the changes."));
    else if (hasErrors(m_session.problemsOf(m_file)))
        m_caption->setText(Tr::tr("Not up to date until the errors are mended."));
    else
        m_caption->setText(oneLine(problemText(ddl.diagnostics())));
    m_caption->setToolTip(plainToolTip(m_caption->text()));
    if (ddl.ok() && *ddl != m_view->content())
        m_view->setContent(*ddl);
}

} // namespace Quench::Ui
