#include "ui/editor/resolved_pane.h"

#include "engine/base/tr.h"
#include "engine/dialects/rules_registry.h"
#include "engine/quench/quench.h"
#include "ui/common/background.h"
#include "ui/common/banner.h"
#include "ui/common/plain_text.h"
#include "ui/common/views.h"
#include "ui/connections/target_choice.h"
#include "ui/editor/code_editor.h"
#include "ui/package/package_session.h"

#include <QBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QScrollBar>

namespace Quench::Ui {
namespace {

QString originText(const Token &token)
{
    switch (token.origin) {
    case TokenOrigin::Automatic:
        return Tr::tr("Set automatically");
    case TokenOrigin::SettingsFile:
        return Tr::tr("From the settings file");
    case TokenOrigin::Environment:
        return Tr::tr("From the environment");
    case TokenOrigin::CommandLine:
        return Tr::tr("From the connection");
    case TokenOrigin::Product:
    case TokenOrigin::Template:
        break;
    }
    return Tr::tr("From %1").arg(token.location.toText());
}

QString explainToken(const TokenSet &tokens, const QString &name)
{
    const Token *token = tokens.find(name);
    if (!token)
        return Tr::tr("There is no token named %1, so this stays as it is.").arg(name);
    QString value;
    if (token->isSecret())
        value = Tr::tr("%1 is a secret, and is not shown.").arg(token->name);
    else if (token->value)
        value = token->name + " = " + tokens.redact(*token->value);
    else
        value = Tr::tr("%1 is the result of: %2").arg(token->name, tokens.redact(token->querySql));
    return value + '\n' + originText(*token);
}

} // namespace

ResolvedPane::ResolvedPane(CodeEditor &source, QString file, const PackageSession &session,
                           TargetChoice &targets)
    : m_source(source)
    , m_file(std::move(file))
    , m_session(session)
    , m_targets(targets)
    , m_caption(faintLabel())
    , m_view(new CodeEditor(Language::Sql, session.package().product.platform))
    , m_banner(new Banner)
    , m_database(new QLineEdit)
    , m_evaluate(new QPushButton(Tr::tr("Evaluate Query Tokens")))
    , m_queryRow(createQueryRow())
{
    m_view->setAccessibleName(Tr::tr("Resolved script"));
    m_view->setReadOnly(true);
    m_view->setWrapMode(CodeEditor::WrapWord);
    m_caption->setWordWrap(false);
    m_caption->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    m_caption->setContentsMargins(8, 4, 8, 4);
    QBoxLayout *column = flushColumn(this);
    column->addWidget(m_caption);
    column->addWidget(m_view, 1);
    column->addWidget(m_banner);
    column->addWidget(m_queryRow);
    hide();

    m_pause.setSingleShot(true);
    m_pause.setInterval(120);
    connect(&m_pause, &QTimer::timeout, this, &ResolvedPane::refresh);
    connect(&source, &CodeEditor::textChanged, &m_pause, qOverload<>(&QTimer::start));
    connect(source.verticalScrollBar(), &QScrollBar::valueChanged, this,
            [this] { m_view->scrollInStepWith(m_source); });
    connect(&session, &PackageSession::changed, this, &ResolvedPane::forgetEvaluation);
    connect(&session, &PackageSession::editedChanged, &m_pause, qOverload<>(&QTimer::start));
    connect(&targets, &TargetChoice::changed, this, &ResolvedPane::forgetEvaluation);
    QTimer::singleShot(0, this, &ResolvedPane::refresh); // Once it has a parent to be shown in.
}

ResolvedPane::~ResolvedPane()
{
    m_stop.request_stop();
}

QWidget *ResolvedPane::createQueryRow()
{
    m_database->setAccessibleName(Tr::tr("Database for query tokens"));
    m_database->setPlaceholderText(Tr::tr("Database (the admin database if empty)"));
    connect(m_evaluate, &QPushButton::clicked, this, &ResolvedPane::evaluate);
    connect(m_database, &QLineEdit::returnPressed, m_evaluate, &QPushButton::click);
    auto *widget = new QWidget;
    auto *row = new QHBoxLayout(widget);
    row->setContentsMargins(6, 4, 6, 4);
    row->addWidget(m_database, 1);
    row->addWidget(m_evaluate);
    return widget;
}

void ResolvedPane::forgetEvaluation()
{
    m_evaluated.reset();
    refresh();
}

void ResolvedPane::refresh()
{
    if (!m_session.isOpen())
        return;
    const Package &package = m_session.edited();
    const TokenSet &tokens = m_evaluated ? *m_evaluated : package.tokensFor(m_file);
    const ResolvedText resolved =
        tokens.resolve(m_source.content(), rulesFor(package.product.platform), Secrets::Withhold);

    QList<TextMark> rawMarks;
    QList<TextMark> resolvedMarks;
    bool hasQueries = false;
    for (const TokenUse &use : resolved.uses) {
        const QString explanation = explainToken(tokens, use.name);
        rawMarks.append({use.rawOffset, use.rawLength, !use.known, explanation});
        resolvedMarks.append({use.resolvedOffset, use.resolvedLength, !use.replaced, explanation});
        hasQueries = hasQueries || (use.known && tokens.find(use.name)->isQuery());
    }
    m_caption->setText(m_targets.hasTarget()
                           ? Tr::tr("Resolved for %1").arg(oneLine(m_targets.chosen().name))
                           : Tr::tr("Resolved with the package's own tokens"));
    m_source.setMarks(rawMarks);
    m_view->setContent(resolved.text);
    m_view->setMarks(resolvedMarks);
    m_queryRow->setVisible(hasQueries);
    m_source.setWrapMode(resolved.uses.isEmpty() ? CodeEditor::WrapNone : CodeEditor::WrapWord);
    setVisible(!resolved.uses.isEmpty());
}

void ResolvedPane::evaluate()
{
    if (!m_targets.hasTarget()) {
        m_banner->say(Tone::Accent, Tr::tr("Choose a target in the toolbar first."));
        return;
    }
    m_banner->hide();
    m_evaluate->setEnabled(false);
    m_targets.logIn(this, [this](const Result<Login> &login) {
        if (!login.ok()) {
            showEvaluation(login.diagnostics());
            return;
        }
        runInBackground(
            this,
            [tokens = m_session.package().tokensFor(m_file), target = login->target,
             database = m_database->text(), stop = m_stop.get_token()] {
                return evaluateQueryTokens(tokens, target, database, stop);
            },
            [this](const Result<TokenSet> &tokens) { showEvaluation(tokens); });
    });
}

void ResolvedPane::showEvaluation(const Result<TokenSet> &tokens)
{
    m_evaluate->setEnabled(true);
    if (tokens.ok()) {
        m_evaluated = *tokens;
        refresh();
        return;
    }
    m_banner->say(Tone::Danger, tokens.errorText());
    m_targets.askPasswordIfRefused(tokens.diagnostics(), this, [this] { evaluate(); });
}

} // namespace Quench::Ui
