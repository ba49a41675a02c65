#pragma once

#include "ui/common/page.h"
#include "ui/extract/pull_model.h"

class QLabel;
class QPushButton;

namespace Quench::Ui {

class Banner;
class DiffView;
class ItemView;

// The differences between a database and the open package, to pick those to pull back.
class PullPage : public Page
{
    Q_OBJECT

public:
    PullPage();

    QString title() const override;
    QIcon tabIcon() const override;

    // `source` names the database, and `folder` is the package's.
    void present(const Result<Extraction> &found, const QString &source, const QString &folder);
    const Extraction &extraction() const { return m_extraction; }
    Banner &banner() { return *m_banner; }
    // These take the files off the list, and put them back.
    void notePulled(const QStringList &paths);
    void noteUndone();

signals:
    void compareWanted();
    void undoWanted();
    void pullWanted(const QStringList &paths);

private:
    QWidget *createDetail();
    QLayout *createButtons();
    void fill();
    void showCurrent();
    void showFile(const FileDifference &file);
    void saveCleanup();

    Extraction m_extraction;
    QList<FileDifference> m_beforePull;
    Diagnostics m_warnings;
    QString m_folder;
    PullModel m_model;
    Banner *m_banner;
    ItemView *m_list;
    QLabel *m_heading;
    QLabel *m_remark;
    DiffView *m_diff;
    QPushButton *m_cleanup;
    QPushButton *m_pull;
    QPushButton *m_undo;
};

} // namespace Quench::Ui
