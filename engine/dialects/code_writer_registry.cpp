#include "engine/dialects/code_writer_registry.h"

#include "engine/dialects/mysql/generate/code_writer.h"
#include "engine/dialects/postgresql/generate/code_writer.h"
#include "engine/dialects/sqlserver/generate/code_writer.h"

namespace Quench {

const CodeWriter &codeWriterFor(Platform platform)
{
    switch (platform) {
    case Platform::MySql:
        return MySql::codeWriter();
    case Platform::SqlServer:
        return SqlServer::codeWriter();
    case Platform::PostgreSql:
        break;
    }
    return Postgres::codeWriter();
}

} // namespace Quench
