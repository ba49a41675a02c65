#pragma once

#include "engine/extract/extraction.h"

#include <QStandardItemModel>

namespace Quench::Ui {

// An extraction in groups: the files, each with a tick, then warnings and what is left out.
class PullModel : public QStandardItemModel
{
    Q_OBJECT

public:
    // What is new or changed starts ticked. An orphan, which would be deleted, does not.
    void present(const Extraction &extraction, const Diagnostics &warnings);

    QStringList tickedPaths() const;
    static std::optional<qsizetype> differenceAt(const QModelIndex &index); // Its place.
    static QString remarkAt(const QModelIndex &index);

    bool setData(const QModelIndex &index, const QVariant &value, int role) override;

signals:
    void ticksChanged();

private:
    void addGroup(const QString &title, const QList<QStandardItem *> &items, const QString &remark);
};

} // namespace Quench::Ui
