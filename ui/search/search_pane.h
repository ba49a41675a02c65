#pragma once

#include "ui/search/package_search.h"

#include <QStandardItemModel>
#include <QTimer>
#include <QWidget>

class QCheckBox;
class QLabel;

namespace Quench::Ui {

class DocumentStore;
class ItemView;
class PackageSession;
class QueryField;

// Searches the text of the whole package as the user types.
class SearchPane : public QWidget
{
    Q_OBJECT

public:
    SearchPane(const PackageSession &session, DocumentStore &documents);
    ~SearchPane() override;
    Q_DISABLE_COPY_MOVE(SearchPane)

    void start(); // With the text that is selected in the editor that has the focus, if any.

signals:
    void locationActivated(const Quench::SourceLocation &location);
    void dismissed();

protected:
    void keyPressEvent(QKeyEvent *event) override;

private:
    void layOut();
    void search();
    void showResult(const SearchResult &result);
    void activate(const QModelIndex &index);

    const PackageSession &m_session;
    DocumentStore &m_documents;
    std::stop_source m_stop;
    QTimer m_pause;
    QList<SearchHit> m_hits;
    QStandardItemModel m_model;
    QueryField *m_query;
    QCheckBox *m_rows;
    QLabel *m_outcome;
    ItemView *m_results;
};

} // namespace Quench::Ui
