#pragma once

#include "ui/common/page.h"
#include "ui/review/changes_model.h"

class QLabel;
class QPushButton;

namespace Quench::Ui {

class Banner;
class DiffView;
class ItemView;

// Shows drift, or the changes between two packages or states.
class ChangesPage : public Page
{
    Q_OBJECT

public:
    // `kind` is that of its JSON document.
    ChangesPage(QString title, QString kind);

    QString title() const override { return m_title; }
    QIcon tabIcon() const override;

    void showReport(const Result<ChangeReport> &report);

private:
    QWidget *createHeader();
    QWidget *createBody();
    void showRow(const QModelIndex &index);
    void saveReport();

    QString m_title;
    QString m_kind;
    ChangeReport m_report;
    ChangesModel m_model;
    QLabel *m_headline;
    QLabel *m_sides;
    QPushButton *m_save;
    Banner *m_banner;
    ItemView *m_tree;
    QLabel *m_name;
    QLabel *m_remark;
    DiffView *m_diff;
};

} // namespace Quench::Ui
