#pragma once

#include "engine/base/result.h"

#include <QWidget>

class QLabel;

namespace Quench::Ui {

class CodeEditor;
class PackageSession;

// The SQL that would create a file's object, following its unsaved edits.
class DdlPane : public QWidget
{
public:
    DdlPane(QString file, const PackageSession &session);

protected:
    void showEvent(QShowEvent *event) override;

private:
    void refresh();
    void showDdl(const Result<QString> &ddl);

    QString m_file;
    const PackageSession &m_session;
    QLabel *m_caption;
    CodeEditor *m_view;
    int m_jobs = 0; // Only the latest counts.
};

} // namespace Quench::Ui
