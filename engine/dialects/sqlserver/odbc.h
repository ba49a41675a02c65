#pragma once

#include <QtGlobal>

#ifdef Q_OS_WIN
#include <qt_windows.h>
#endif

#include <sql.h>
#include <sqlext.h>
#include <sqlucode.h>

#include <bit>

namespace Quench::SqlServer {

static_assert(sizeof(SQLWCHAR) == sizeof(char16_t), "The driver manager must speak UTF-16");

// ODBC passes a whole number in the place of a pointer.
inline SQLPOINTER asAttribute(quintptr number)
{
    return std::bit_cast<SQLPOINTER>(number);
}

} // namespace Quench::SqlServer
