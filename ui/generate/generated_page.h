#pragma once

#include "engine/generate/generate.h"
#include "ui/common/page.h"

class QPushButton;
class QStandardItemModel;

namespace Quench::Ui {

class Banner;
class DiffView;
class ItemView;

struct GenerationPreview
{
    Generation generation;
    QString summary;
    bool hasTools = false;
    bool isWritable = false;
};

// The generated scripts beside those that the package has, and what is left out and why.
class GeneratedPage : public Page
{
    Q_OBJECT

public:
    GeneratedPage();

    QString title() const override;
    QIcon tabIcon() const override;

    void showPreview(const Result<GenerationPreview> &preview);
    const Generation &generation() const { return m_generation; }

    // What it shows may no longer hold, so it cannot be written until there is a new preview.
    void markOutdated();
    bool isOutdated() const { return m_isOutdated; }
    void offerUndo(bool isOffered);

signals:
    void previewWanted();
    void writeWanted();
    void undoWanted();
    void settingsWanted();

protected:
    void showEvent(QShowEvent *event) override;

private:
    void layOut();
    void listFiles();
    void listRemarks(const Diagnostics &remarks);
    const GeneratedFile *fileAt(const QModelIndex &index) const; // Or null.
    void showDifference();

    Generation m_generation;
    Diagnostics m_remarks;
    bool m_isOutdated = true;
    Banner *m_banner;
    QPushButton *m_settings;
    QPushButton *m_undo;
    QPushButton *m_write;
    QStandardItemModel *m_fileRows;
    QStandardItemModel *m_remarkRows;
    ItemView *m_files;
    ItemView *m_remarkView;
    DiffView *m_difference;
};

} // namespace Quench::Ui
