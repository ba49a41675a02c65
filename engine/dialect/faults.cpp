#include "engine/dialect/faults.h"

#include "engine/base/tr.h"

#include <algorithm>

namespace Quench::Fault {

bool is(const Diagnostics &diagnostics, const char *code)
{
    return std::ranges::any_of(diagnostics, [code](const Diagnostic &diagnostic) {
        return diagnostic.code == QLatin1StringView(code);
    });
}

bool endsTheRun(const Diagnostics &diagnostics)
{
    return is(diagnostics, stopped) || is(diagnostics, connectionLost);
}

bool isCircumstantial(const Diagnostics &diagnostics)
{
    return endsTheRun(diagnostics) || is(diagnostics, lockTimeout);
}

Diagnostic stopRequested()
{
    return error(stopped, Tr::tr("Stopped on request."));
}

} // namespace Quench::Fault
