#include "engine/import/ddl_runner.h"

#include "engine/base/tr.h"
#include "engine/dialect/catalog_reader.h"
#include "engine/dialect/faults.h"
#include "engine/dialect/scratch/statement_words.h"
#include "engine/import/annotations.h"

namespace Quench {
namespace {

// What a file does at a statement that fails.
enum class OnFailure { Wait, GoOn };

struct Task
{
    DumpStatement statement;
    bool clearsTheWay = false; // It drops what its file goes on to create, so it may find nothing.
    bool isDone = false;
    Diagnostics failure;

    bool isSetting() const { return statement.role == StatementRole::Setting; }
    bool isOpen() const { return !isDone && !isSetting(); }
};

struct FileTasks
{
    QString path;
    QList<Task> tasks;

    bool isOpen() const { return std::ranges::any_of(tasks, &Task::isOpen); }
};

// MySQL counts the line of an error from the first that is not blank.
void trimBatch(Batch &batch)
{
    const QString trimmed = batch.sql.trimmed();
    batch.line +=
        static_cast<int>(QStringView(batch.sql).first(batch.sql.indexOf(trimmed)).count('\n'));
    batch.sql = trimmed;
}

FileTasks tasksOf(const DdlFile &file, const PlatformRules &rules)
{
    FileTasks made{file.path};
    QList<qsizetype> drops;
    bool hasCreated = false;
    for (const DumpStatement &statement : file.statements) {
        made.tasks << Task{statement};
        trimBatch(made.tasks.last().statement.batch);
        if (hasCreated)
            continue;
        const StatementWords words(statement.batch.sql, rules);
        hasCreated = words.contains("CREATE");
        if (!hasCreated && words.matches(0, "ALTER|DROP") && words.contains("DROP"))
            drops << made.tasks.size() - 1;
    }
    for (const qsizetype position : std::as_const(drops))
        made.tasks[position].clearsTheWay = hasCreated;
    return made;
}

// A file keeps its own order for as long as any other can go on. Only then do its later statements
// get their turn ahead of one that fails.
class DdlRunner
{
public:
    DdlRunner(const ScratchServer &server, Connection &connection)
        : m_server(server)
        , m_connection(connection)
    {
    }

    Status run(const DdlText &text, const Groundwork &groundwork);

private:
    bool isOpen() const { return std::ranges::any_of(m_files, &FileTasks::isOpen); }
    bool advanceAll(OnFailure onFailure);
    bool advance(FileTasks &file, OnFailure onFailure);
    Status attempt(const DumpStatement &statement);
    Status send(const Batch &batch);
    Diagnostics failures() const;

    const ScratchServer &m_server;
    Connection &m_connection;
    QList<FileTasks> m_files;
    Diagnostics m_fatal;
};

Status DdlRunner::run(const DdlText &text, const Groundwork &groundwork)
{
    const PlatformRules &rules = m_server.rules().rules();
    for (const DdlFile &file : text.files())
        m_files << tasksOf(file, rules);
    std::optional<FileTasks> ground;
    const auto layGround = [&] {
        if (!ground)
            ground = tasksOf({{}, groundwork ? groundwork() : QList<DumpStatement>()}, rules);
        return advance(*ground, OnFailure::GoOn);
    };
    while (isOpen() && m_fatal.isEmpty()) {
        if (!advanceAll(OnFailure::Wait) && !layGround() && !advanceAll(OnFailure::GoOn))
            break;
    }
    return m_fatal.isEmpty() ? failures() : m_fatal;
}

bool DdlRunner::advanceAll(OnFailure onFailure)
{
    bool advanced = false;
    for (FileTasks &file : m_files)
        advanced = advance(file, onFailure) || advanced;
    return advanced;
}

// Each turn begins with a fresh session, so the file's settings run again. One that this server
// does not know can do no harm by failing.
bool DdlRunner::advance(FileTasks &file, OnFailure onFailure)
{
    if (!file.isOpen() || !m_fatal.isEmpty())
        return false;
    std::ignore = m_connection.tidyAfterScript();
    if (const QString &sql = m_server.rules().facts().leniencySql; !sql.isEmpty())
        std::ignore = m_connection.run(sql);
    bool advanced = false;
    for (Task &task : file.tasks) {
        if (task.isDone)
            continue;
        task.failure = attempt(task.statement).diagnostics();
        if (Fault::endsTheRun(task.failure)) {
            m_fatal = task.failure;
            return false;
        }
        if (task.isSetting())
            continue;
        task.isDone = !hasErrors(task.failure) || task.clearsTheWay;
        advanced = advanced || task.isDone;
        if (!task.isDone && onFailure == OnFailure::Wait)
            break;
    }
    return advanced;
}

Status DdlRunner::attempt(const DumpStatement &statement)
{
    const QString &sql = statement.batch.sql;
    const ScratchRules &rules = m_server.rules();
    const bool runsNow = statement.role != StatementRole::StoredCode;
    if (const QString other = runsNow ? m_server.otherDatabaseNamedIn(sql) : QString();
        !other.isEmpty())
        return error("ddl.other-database",
                     Tr::tr("This names %1, another database of the scratch server.").arg(other));
    if (statement.role == StatementRole::Code && rules.reachesOtherServer(sql))
        return warning("ddl.left-out", Tr::tr("This is left out, as it may reach another server."));
    if (statement.role == StatementRole::Code && !m_server.isPrivate() && rules.actsOnServer(sql))
        return warning("ddl.left-out",
                       Tr::tr("This is left out, as it may act on the whole scratch server."));
    while (true) {
        Status sent = send(statement.batch);
        const QString standIn = !sent.ok() && m_server.isPrivate()
                                    ? rules.standInFor(sent.diagnostics().first())
                                    : QString();
        if (standIn.isEmpty() || !m_connection.run(standIn).ok())
            return sent;
    }
}

// A batch of several statements must fail as a whole, to be tried again.
Status DdlRunner::send(const Batch &batch)
{
    const auto work = [&] { return Status(m_connection.run(batch.sql).diagnostics()); };
    const bool isAtomic =
        m_connection.server().capabilities.transactionalDdl && !batch.needsAutocommit;
    return isAtomic ? inTransaction(m_connection, work) : work();
}

// One fault tends to bring many after it.
Diagnostics DdlRunner::failures() const
{
    constexpr qsizetype mostShown = 20;
    const PlatformRules &rules = m_server.rules().rules();
    Diagnostics all;
    for (const FileTasks &file : m_files) {
        for (const Task &task : file.tasks) {
            if (task.isSetting() || task.clearsTheWay || task.failure.isEmpty())
                continue;
            Diagnostic failure = task.failure.first();
            const Batch &batch = task.statement.batch;
            failure.location = {file.path, std::max(batch.line + failure.location.line - 1,
                                                    firstLineOf(batch, rules))};
            all << failure;
        }
    }
    if (all.size() <= mostShown || !hasErrors(all))
        return all;
    std::ranges::stable_sort(all, std::greater(), &Diagnostic::severity);
    return all.first(mostShown) << note(
               "ddl.more", Tr::tr("%1 more are not shown.").arg(all.size() - mostShown));
}

} // namespace

Result<Inventory> inventoryOfDdl(ScratchServer &server, const DdlText &text,
                                 const Groundwork &groundwork)
{
    const Result<QString> database = server.createDatabase();
    auto connection = database.ok() ? server.connect(*database) : database.diagnostics();
    if (!connection.ok())
        return connection.diagnostics();
    server.options().log(
        Tr::tr("%1 %2 is reading %3")
            .arg(server.server().name, server.server().version,
                 counted(text.files().size(), Tr::tr("%1 file"), Tr::tr("%1 files"))));
    const Status ran = DdlRunner(server, **connection).run(text, groundwork);
    if (!ran.ok() && server.isPrivate() && !Fault::endsTheRun(ran.diagnostics()))
        return Diagnostics(ran.diagnostics())
               << note("ddl.sandbox",
                       Tr::tr("The sandbox is %1 %2. For SQL that needs another release, or "
                              "extensions that it lacks, name a scratch server.")
                           .arg(server.server().name, server.server().version));
    if (!ran.ok())
        return ran.diagnostics();

    connection = server.connect(*database); // With nothing that the files have set.
    Result<Inventory> inventory =
        connection.ok() ? (*connection)->catalog().readInventory({}) : connection.diagnostics();
    if (!inventory.ok())
        return inventory;
    // Whoever owns things here is only our own login.
    inventory->omitted.removeIf([](const Omission &omission) { return omission.concernsAccess; });
    const Diagnostics warnings = ran.diagnostics() + annotate(*inventory, text.outline());
    return {std::move(*inventory), warnings};
}

} // namespace Quench
