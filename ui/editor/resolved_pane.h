#pragma once

#include "engine/tokens/token_set.h"

#include <QTimer>
#include <QWidget>

#include <stop_token>

class QLabel;
class QLineEdit;
class QPushButton;

namespace Quench::Ui {

class Banner;
class CodeEditor;
class PackageSession;
class TargetChoice;

// Stands beside a script that has tokens, and shows it as the server would get it.
class ResolvedPane : public QWidget
{
public:
    ResolvedPane(CodeEditor &source, QString file, const PackageSession &session,
                 TargetChoice &targets);
    ~ResolvedPane() override;
    Q_DISABLE_COPY_MOVE(ResolvedPane)

private:
    QWidget *createQueryRow();
    void forgetEvaluation();
    void refresh();
    void evaluate();
    void showEvaluation(const Result<TokenSet> &tokens);

    CodeEditor &m_source;
    QString m_file;
    const PackageSession &m_session;
    TargetChoice &m_targets;
    std::optional<TokenSet> m_evaluated;
    std::stop_source m_stop;
    QTimer m_pause;
    QLabel *m_caption;
    CodeEditor *m_view;
    Banner *m_banner;
    QLineEdit *m_database;
    QPushButton *m_evaluate;
    QWidget *m_queryRow;
};

} // namespace Quench::Ui
