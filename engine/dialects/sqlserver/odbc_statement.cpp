#include "engine/dialects/sqlserver/odbc_statement.h"

#include "engine/base/tr.h"
#include "engine/dialect/faults.h"
#include "engine/dialects/sqlserver/odbc.h"
#include "engine/dialects/sqlserver/server_errors.h"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

namespace Quench::SqlServer {
namespace {

// Fields of a diagnostic record, from Microsoft's msodbcsql.h. FreeTDS has only the line.
constexpr SQLSMALLINT severityField = -1151;
constexpr SQLSMALLINT procedureField = -1153;
constexpr SQLSMALLINT lineField = -1154;

constexpr int mildestError = 11;
constexpr int mildestFatalError = 20;
constexpr size_t charactersPerRead = 4096;

QString fromWide(const SQLWCHAR *text, qsizetype length)
{
    return QString(reinterpret_cast<const QChar *>(text), length);
}

// That the database or the language changed, and that a statement was ended by its error.
bool isChatter(int number)
{
    return number == 5701 || number == 5703 || number == 3621;
}

} // namespace

struct OdbcStatement::Record
{
    QString state;
    QString text;
    SQLINTEGER number = 0;
    SQLINTEGER severity = 0;
    SQLUSMALLINT line = 0;
    bool inModule = false;
};

OdbcStatement::OdbcStatement(void *connection, const ConnectOptions &options)
    : m_onNotice(options.onNotice)
{
    SQLAllocHandle(SQL_HANDLE_STMT, connection, &m_handle);
    // Otherwise the driver rewrites what looks like an ODBC escape in a user's script.
    SQLSetStmtAttr(m_handle, SQL_ATTR_NOSCAN, asAttribute(SQL_NOSCAN_ON), 0);
    SQLSetStmtAttr(m_handle, SQL_ATTR_QUERY_TIMEOUT, asAttribute(options.commandTimeout.count()),
                   0);
}

OdbcStatement::~OdbcStatement()
{
    SQLFreeHandle(SQL_HANDLE_STMT, m_handle);
}

void OdbcStatement::cancel()
{
    SQLCancel(m_handle);
}

// After most errors the server goes on with the batch, so an error does not end the reading.
Reply OdbcStatement::execute(const QString &batch, const RowSink &take)
{
    m_cutOff = false;
    m_definesModule = batch.contains(u"create", Qt::CaseInsensitive)
                      || batch.contains(u"alter", Qt::CaseInsensitive);
    m_lineCount = batch.count('\n') + 1;
    QString text = batch;
    SQLRETURN outcome = SQLExecDirectW(m_handle, reinterpret_cast<SQLWCHAR *>(text.data()),
                                       static_cast<SQLINTEGER>(text.size()));
    // At first, no data only means that a statement changed no rows.
    do {
        takeRecords(outcome);
        if (SQL_SUCCEEDED(outcome))
            readResult(take);
    } while (!m_cutOff && (outcome = SQLMoreResults(m_handle)) != SQL_NO_DATA);
    if (!m_cutOff)
        takeRecords(outcome);
    SQLFreeStmt(m_handle, SQL_CLOSE);
    return std::exchange(m_reply, {});
}

std::optional<OdbcStatement::Record> OdbcStatement::readRecord(short position) const
{
    Record record;
    std::array<SQLWCHAR, SQL_SQLSTATE_SIZE + 1> state{};
    std::vector<SQLWCHAR> text(2 * charactersPerRead);
    SQLSMALLINT length = 0;
    if (!SQL_SUCCEEDED(SQLGetDiagRecW(SQL_HANDLE_STMT, m_handle, position, state.data(),
                                      &record.number, text.data(),
                                      static_cast<SQLSMALLINT>(text.size()), &length)))
        return std::nullopt;
    record.state = fromWide(state.data(), SQL_SQLSTATE_SIZE);
    record.text = withoutOrigin(fromWide(text.data(), std::ranges::find(text, 0) - text.begin()));

    // unixODBC refuses SQL_IS_INTEGER and its kin in place of a size.
    const auto readField = [&](SQLSMALLINT field, void *value, SQLSMALLINT size) {
        length = 0;
        SQLGetDiagFieldW(SQL_HANDLE_STMT, m_handle, position, field, value, size, &length);
    };
    readField(severityField, &record.severity, sizeof(record.severity));
    readField(lineField, &record.line, sizeof(record.line));
    text.front() = 0;
    readField(procedureField, text.data(), charactersPerRead);
    record.inModule = text.front() != 0;
    return record;
}

void OdbcStatement::takeRecords(short outcome)
{
    if (outcome == SQL_SUCCESS)
        return;
    SQLSMALLINT position = 1;
    for (; const std::optional<Record> record = readRecord(position); ++position)
        takeRecord(*record);
    const bool failed = outcome == SQL_ERROR || outcome == SQL_INVALID_HANDLE;
    if (failed && !m_reply.failure)
        m_reply.failure =
            error(Fault::server, Tr::tr("The ODBC driver failed, and gave no reason."));
    m_cutOff = m_cutOff || (failed && position == 1);
}

void OdbcStatement::takeRecord(const Record &record)
{
    if (isChatter(record.number))
        return;
    if (record.state.startsWith('0') && record.state[1] <= '1' && record.severity < mildestError) {
        if (m_onNotice)
            m_onNotice(record.text);
        return;
    }
    Diagnostic failure = serverError(record.number, record.text);
    // The line of an error in a procedure that the batch calls counts within that procedure.
    const bool isElsewhere =
        (record.inModule && !m_definesModule) || std::cmp_greater(record.line, m_lineCount);
    failure.location.line = isElsewhere ? 0 : record.line;
    const bool lost = record.state.startsWith("08") || record.severity >= mildestFatalError;
    if (lost)
        failure.code = Fault::connectionLost;
    const bool isOfTheDriver =
        record.state.startsWith("HY") && (record.number == 0 || record.state != "HY000");
    m_cutOff = m_cutOff || lost || isOfTheDriver || record.state == "24000";

    if (!m_reply.failure)
        m_reply.failure = failure;
    else
        m_reply.failure->hint = (m_reply.failure->hint + '\n' + failure.message).trimmed();
    if (lost)
        m_reply.failure->code = Fault::connectionLost;
}

void OdbcStatement::readResult(const RowSink &take)
{
    SQLSMALLINT columns = 0;
    if (!SQL_SUCCEEDED(SQLNumResultCols(m_handle, &columns)) || columns == 0)
        return;
    Rows rows;
    while (!m_cutOff) {
        const SQLRETURN outcome = SQLFetch(m_handle);
        takeRecords(outcome);
        if (!SQL_SUCCEEDED(outcome))
            break;
        Row &row = rows.emplace_back();
        for (SQLSMALLINT column = 1; column <= columns; ++column)
            row << readCell(column);
        if (const Status taken = take ? take(rows.takeLast()) : Status(); !taken.ok()) {
            m_reply.failure = taken.diagnostics().first();
            m_cutOff = true;
        }
    }
    m_reply.results << rows;
}

// A long value comes in pieces, each but the last filling the buffer up to its terminator.
std::optional<QString> OdbcStatement::readCell(unsigned short column)
{
    QString value("");
    std::array<SQLWCHAR, charactersPerRead> piece;
    constexpr SQLLEN capacity = sizeof(piece) - sizeof(SQLWCHAR);
    while (true) {
        SQLLEN bytes = 0;
        const SQLRETURN outcome =
            SQLGetData(m_handle, column, SQL_C_WCHAR, piece.data(), sizeof(piece), &bytes);
        if (!SQL_SUCCEEDED(outcome)) {
            takeRecords(outcome);
            return value;
        }
        if (bytes == SQL_NULL_DATA)
            return std::nullopt;
        if (outcome == SQL_SUCCESS || (bytes != SQL_NO_TOTAL && bytes <= capacity))
            return value + fromWide(piece.data(), std::min(bytes, capacity) / 2);
        // A driver stops short rather than part the two halves of a character.
        const bool stoppedShort = piece[charactersPerRead - 2] == 0;
        value += fromWide(piece.data(), capacity / 2 - (stoppedShort ? 1 : 0));
    }
}

} // namespace Quench::SqlServer
