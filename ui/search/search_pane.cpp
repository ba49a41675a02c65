#include "ui/search/search_pane.h"

#include "engine/base/tr.h"
#include "ui/common/background.h"
#include "ui/common/plain_text.h"
#include "ui/common/views.h"
#include "ui/document/document_store.h"
#include "ui/editor/code_editor.h"
#include "ui/editor/query_field.h"
#include "ui/package/package_session.h"
#include "ui/search/destinations.h"

#include <QApplication>
#include <QBoxLayout>
#include <QCheckBox>
#include <QKeyEvent>
#include <QLabel>

namespace Quench::Ui {
namespace {

QHash<QString, QString> unsavedTextsOf(DocumentStore &documents)
{
    QHash<QString, QString> texts;
    for (const QString &file : documents.unsavedFiles())
        texts.insert(file, (*documents.open(file))->text());
    return texts;
}

QString searchOutcome(const SearchResult &result)
{
    QSet<QString> files;
    for (const SearchHit &hit : result.hits)
        files << hit.location.file;
    const QString lines = counted(result.hits.size(), Tr::tr("%1 line"), Tr::tr("%1 lines"));
    QString text =
        Tr::tr("%1 in %2").arg(lines, counted(files.size(), Tr::tr("%1 file"), Tr::tr("%1 files")));
    if (result.hasMore)
        text = Tr::tr("The first %1. Type more to narrow it.").arg(lines);
    else if (files.isEmpty())
        text = Tr::tr("Not found");
    if (result.unread.isEmpty())
        return text;
    return text + " · "
           + counted(result.unread.size(), Tr::tr("%1 file could not be read"),
                     Tr::tr("%1 files could not be read"));
}

} // namespace

SearchPane::SearchPane(const PackageSession &session, DocumentStore &documents)
    : m_session(session)
    , m_documents(documents)
    , m_query(new QueryField(Tr::tr("Search the package")))
    , m_rows(new QCheckBox(Tr::tr("Include table data")))
    , m_outcome(faintLabel())
    , m_results(new ItemView(Tr::tr("Search results")))
{
    layOut();
    setFocusProxy(m_query);
    m_pause.setSingleShot(true);
    m_pause.setInterval(200);
    const auto postpone = qOverload<>(&QTimer::start);
    connect(&m_pause, &QTimer::timeout, this, &SearchPane::search);
    connect(m_query, &QueryField::changed, &m_pause, postpone);
    connect(m_rows, &QCheckBox::toggled, &m_pause, postpone);
    connect(&session, &PackageSession::closed, &m_pause, postpone);
    connect(m_results, &ItemView::clicked, this, &SearchPane::activate);
    connect(m_results, &ItemView::activated, this, &SearchPane::activate);
}

SearchPane::~SearchPane()
{
    m_stop.request_stop();
}

void SearchPane::layOut()
{
    const int digit = fontMetrics().horizontalAdvance('0');
    m_model.setColumnCount(2);
    m_results->setModel(&m_model);
    m_results->setHeaderHidden(true);
    m_results->setRootIsDecorated(false);
    m_results->setColumnWidth(0, 46 * digit);
    m_results->setPlaceholder(Tr::tr("Type above to search every script and definition."));
    m_outcome->setAccessibleName(Tr::tr("Search outcome"));
    m_outcome->setWordWrap(false);
    m_outcome->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);

    auto *row = new QHBoxLayout;
    row->setContentsMargins(6, 4, 6, 2);
    row->setSpacing(10);
    row->addWidget(m_query, 1);
    row->addWidget(m_rows);
    row->addWidget(m_outcome, 1);
    QBoxLayout *column = flushColumn(this);
    column->addLayout(row);
    column->addWidget(m_results, 1);
}

void SearchPane::start()
{
    const auto *editor = qobject_cast<CodeEditor *>(QApplication::focusWidget());
    const QString selected = editor ? editor->selectedText() : QString();
    m_query->start(selected.contains('\n') ? QString() : selected);
    m_pause.start();
}

void SearchPane::keyPressEvent(QKeyEvent *event)
{
    const bool enters = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (enters && m_query->hasFocus()) {
        search();
    } else if (event->key() == Qt::Key_Escape) {
        emit dismissed();
    } else if (event->key() == Qt::Key_Down) {
        m_results->setFocus();
        m_results->setCurrentIndex(m_model.index(0, 0));
    } else {
        QWidget::keyPressEvent(event);
    }
}

void SearchPane::search()
{
    m_pause.stop();
    std::exchange(m_stop, {}).request_stop();
    const TextQuery query = m_query->query();
    const Result<QRegularExpression> pattern = query.compile();
    if (query.text.isEmpty() || !pattern.ok() || !m_session.isOpen()) {
        showResult({});
        m_outcome->setText(pattern.diagnostics().value(0).message);
        return;
    }
    m_outcome->setText(Tr::tr("Searching…"));
    const SearchRequest request{m_session.package().files, *pattern, m_rows->isChecked(),
                                unsavedTextsOf(m_documents)};
    const std::stop_token stop = m_stop.get_token();
    runInBackground(
        this, [request, stop] { return searchPackage(request, stop); },
        [this, stop](const SearchResult &result) {
            if (!stop.stop_requested())
                showResult(result);
        });
}

void SearchPane::showResult(const SearchResult &result)
{
    m_hits = result.hits;
    m_model.removeRows(0, m_model.rowCount());
    for (const SearchHit &hit : result.hits) {
        const SourceLocation &at = hit.location;
        const QString name = at.file.section('/', -1) + ':' + QString::number(at.line);
        QStandardItem *place = textItem(name, fileIcon(at.file), Tone::Faint);
        place->setToolTip(plainToolTip(at.file));
        m_model.appendRow({place, textItem(hit.excerpt)});
    }
    m_outcome->setText(searchOutcome(result));
    m_outcome->setToolTip(plainToolTip(toText(result.unread)));
}

void SearchPane::activate(const QModelIndex &index)
{
    emit locationActivated(m_hits.value(index.row()).location);
}

} // namespace Quench::Ui
