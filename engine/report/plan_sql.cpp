#include "engine/report/plan_sql.h"

#include "engine/base/tr.h"
#include "engine/package/package.h"
#include "engine/report/client_syntax.h"
#include "engine/report/quantities.h"
#include "engine/report/step_text.h"

#include <algorithm>

namespace Quench {
namespace {

QString sqlComment(const QString &text)
{
    // A carriage return also ends a comment; printable() leaves none.
    return text.isEmpty() ? QString() : "-- " + printable(text).replace('\n', "\n-- ") + '\n';
}

QString describeInSql(const Step &step)
{
    QString text = sqlComment(stageLabel(step.stage) + ": " + stepTitle(step));
    if (step.action == StepAction::Skip)
        return text + sqlComment(Tr::tr("skipped: %1").arg(step.note));
    for (const Hazard &hazard : step.hazards)
        text += sqlComment("! " + hazardText(hazard));
    if (step.delivery) {
        text += sqlComment(deliveryText(*step.delivery));
        text += sqlComment(plannedRowsText(step.delivery->counts.value_or(RowCounts())));
        text += sqlComment(Tr::tr("Not part of this script: a quench streams the rows."));
    }
    if (!step.secondary.isEmpty())
        text += sqlComment(Tr::tr("Not part of this script: it runs on another server."));
    return text + sqlComment(step.note);
}

bool runsInSql(const Step &step)
{
    return step.action != StepAction::Skip && step.kind != StepKind::Delivery
           && !step.statements.isEmpty() && step.secondary.isEmpty();
}

bool hasLineCommand(QStringView sql, const QList<Lexeme> &lexemes, const QStringList &commands)
{
    bool beginsLine = true;
    for (const Lexeme &lexeme : lexemes) {
        const auto isIt = [&](const QString &command) {
            if (lexeme.kind == LexemeKind::Word)
                return lexeme.text.compare(command, Qt::CaseInsensitive) == 0;
            const QStringView rest = sql.sliced(lexeme.offset);
            return rest.startsWith(command) && !rest.startsWith(u"::");
        };
        if (beginsLine && std::ranges::any_of(commands, isIt))
            return true;
        beginsLine = lexeme.isBlank() && (beginsLine || lexeme.text.contains(u'\n'));
    }
    return false;
}

bool isObjectScript(const Step &step)
{
    return step.stage == Stage::Objects && runsInSql(step);
}

class SqlScriptWriter
{
public:
    SqlScriptWriter(const ClientSyntax &syntax, const PlatformRules &rules)
        : m_syntax(syntax)
        , m_rules(rules)
    {
    }

    QString write(const Plan &plan)
    {
        m_text +=
            sqlComment(Tr::tr("Plan for %1, to be run by %2").arg(plan.product, m_syntax.client));
        m_text += sqlComment(plan.target) + sqlComment(toText(plan.diagnostics));
        if (plan.interrupted || hasErrors(plan.diagnostics))
            return m_text + sqlComment(Tr::tr("This plan cannot be deployed."));

        m_text += m_syntax.stopOnError + '\n' + m_syntax.useUtf8 + '\n';
        writeProduct(plan, plan.before);
        for (const TemplatePlan &templatePlan : plan.templates) {
            for (const DatabasePlan &database : templatePlan.databases)
                writeDatabase(database, !plan.target.isEmpty());
        }
        // As in a quench, the product is finished only when all of its databases are.
        if (!plan.hasErrors())
            writeProduct(plan, plan.after);
        return m_text;
    }

private:
    void connectTo(const QString &database)
    {
        if (!database.isEmpty())
            m_text += m_syntax.connect(database) + '\n' + m_syntax.useUtf8 + '\n';
    }

    void writeProduct(const Plan &plan, const QList<Step> &steps)
    {
        if (steps.isEmpty())
            return;
        m_text += '\n';
        connectTo(plan.adminDatabase);
        writeSteps(steps);
    }

    void writeDatabase(const DatabasePlan &database, bool connected)
    {
        m_text +=
            '\n' + sqlComment("==== " + listText({database.templateFolder, database.database}));
        m_text += sqlComment(database.skipReason) + sqlComment(toText(database.diagnostics));
        if (hasErrors(database.diagnostics)) {
            m_text += sqlComment(Tr::tr("This database is refused, so its steps are left out."));
        } else if (!database.secondary.isEmpty()) {
            m_text += sqlComment(Tr::tr("It is on another server, so its steps are left out."));
        } else if (connected && database.fromEmpty) {
            m_text +=
                sqlComment(Tr::tr("Its databases are not known yet. Plan again once they exist."));
        } else if (!database.steps.isEmpty()) {
            connectTo(database.database);
            writeWithRetry(database.steps);
        }
    }

    // A quench retries object scripts until what they need is there. A client cannot, so they run
    // twice: ahead of the tables, which may need them, and for good after the tables.
    void writeWithRetry(const QList<Step> &steps)
    {
        QList<Step> early;
        QList<Step> objects;
        QList<Step> tables;
        QList<Step> late;
        for (const Step &step : steps) {
            if (isObjectScript(step))
                objects << step;
            else if (step.stage <= Stage::Objects)
                early << step;
            else
                (step.stage < Stage::AfterTablesObjects ? tables : late) << step;
        }
        writeSteps(early);
        if (!objects.isEmpty() && !m_syntax.continueOnError.isEmpty()
            && std::ranges::any_of(tables, runsInSql)) {
            m_text += '\n' + sqlComment(Tr::tr("A first try: these run again after the tables."));
            m_text += m_syntax.continueOnError + '\n';
            writeSteps(objects);
            m_text += m_syntax.stopOnError + '\n';
        }
        writeSteps(tables + objects + late);
    }

    void writeSteps(const QList<Step> &steps)
    {
        const Step *previous = nullptr;
        for (const Step &step : steps) {
            if (runsInSql(step)) {
                placeInTransaction(step, previous);
                previous = &step;
            }
            m_text += '\n' + describeInSql(step);
            if (runsInSql(step))
                writeStatements(step);
        }
        endTransaction();
    }

    bool joinsTransaction(const Step &step, const Step &previous) const
    {
        constexpr int batchSize = 100;
        const auto isShared = [](const Step &candidate) {
            return candidate.kind != StepKind::Migration && candidate.kind != StepKind::Script
                   && candidate.commit != Commit::Separately
                   && candidate.commit != Commit::Autocommit;
        };
        if (step.commit == Commit::Tied)
            return true;
        if (step.commit == Commit::InBatches && m_stepsInTransaction >= batchSize)
            return false;
        return step.stage == previous.stage && isShared(step) && isShared(previous);
    }

    void placeInTransaction(const Step &step, const Step *previous)
    {
        if (previous && !joinsTransaction(step, *previous))
            endTransaction();
        if (m_stepsInTransaction > 0) {
            ++m_stepsInTransaction;
        } else if (step.commit != Commit::Autocommit && step.kind != StepKind::Script) {
            m_text += '\n' + m_syntax.begin + '\n';
            m_stepsInTransaction = 1;
        }
    }

    void endTransaction()
    {
        if (std::exchange(m_stepsInTransaction, 0) > 0)
            m_text += '\n' + m_syntax.commit + '\n';
    }

    void writeStatements(const Step &step)
    {
        for (const QString &statement : step.statements)
            m_text += terminated(statement.trimmed());
        if (!step.fallback.isEmpty()) {
            m_text += sqlComment(Tr::tr("or, if that fails:"));
            m_text += sqlComment(step.fallback.join(";\n") + ';');
        }
    }

    QString terminated(const QString &statement) const
    {
        // The server would reject these. The client would obey a command such as "\! rm", or take
        // the text of later strings for commands.
        const auto escapesToClient = [this](const Lexeme &lexeme) {
            return !lexeme.terminated || lexeme.isSymbol(m_syntax.commandMark);
        };
        const QList<Lexeme> lexemes = m_rules.lex(statement);
        const auto first = std::ranges::find_if_not(lexemes, &Lexeme::isBlank);
        const bool isCommand = first != lexemes.end()
                               && m_syntax.commandWords.contains(first->text, Qt::CaseInsensitive);
        if (isCommand || hasLineCommand(statement, lexemes, m_syntax.lineCommands)
            || std::ranges::any_of(lexemes, escapesToClient))
            return sqlComment(statement) + m_syntax.fail + '\n';
        const bool endsInComment = !lexemes.isEmpty() && lexemes.last().kind == LexemeKind::Comment;
        const QString text = endsInComment ? statement + '\n' : statement;
        return m_syntax.terminate ? m_syntax.terminate(text) : text + ";\n";
    }

    const ClientSyntax &m_syntax;
    const PlatformRules &m_rules;
    QString m_text;
    int m_stepsInTransaction = 0;
};

} // namespace

Diagnostics placeholdersIn(const QString &sql, const Package &package)
{
    QList<Token> tokens = package.product.tokens.tokens();
    for (const Template &part : package.templates)
        tokens += part.tokens.tokens();
    QStringList left;
    for (const Token &token : tokens) {
        const QString placeholder = "{{" + token.name + "}}";
        if ((token.isSecret() || token.isQuery()) && !left.contains(placeholder)
            && sql.contains(placeholder, Qt::CaseInsensitive)) {
            left << placeholder;
        }
    }
    if (left.isEmpty())
        return {};
    return {warning("token.unresolved",
                    Tr::tr("Fill in these secrets and queries before you run the SQL: %1")
                        .arg(left.join(", ")))};
}

QString planToSql(const Plan &plan, const PlatformRules &rules)
{
    return SqlScriptWriter(clientSyntaxFor(plan.platform), rules).write(plan);
}

} // namespace Quench
