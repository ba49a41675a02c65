#pragma once

#include "engine/base/diagnostic.h"

#include <optional>
#include <utility>

namespace Quench {

// A value, perhaps with warnings, or the diagnostics that say why there is none.
template<typename T>
class [[nodiscard]] Result
{
public:
    Result(T value, Diagnostics warnings = {})
        : m_value(std::move(value))
        , m_diagnostics(std::move(warnings))
    {
    }
    Result(Diagnostic failure)
        : m_diagnostics{std::move(failure)}
    {
    }
    Result(Diagnostics failures)
        : m_diagnostics(std::move(failures))
    {
    }

    bool ok() const { return m_value.has_value(); }

    // Only when ok().
    T &operator*() { return m_value.value(); }
    const T &operator*() const { return m_value.value(); }
    T *operator->() { return &m_value.value(); }
    const T *operator->() const { return &m_value.value(); }

    const Diagnostics &diagnostics() const { return m_diagnostics; }
    QString errorText() const { return toText(m_diagnostics); }

private:
    std::optional<T> m_value;
    Diagnostics m_diagnostics;
};

// The outcome of work that gives no value. `return {};` is success.
class [[nodiscard]] Status
{
public:
    Status() = default;
    Status(Diagnostic diagnostic)
        : m_diagnostics{std::move(diagnostic)}
    {
    }
    Status(Diagnostics diagnostics)
        : m_diagnostics(std::move(diagnostics))
    {
    }

    bool ok() const { return !hasErrors(m_diagnostics); }
    const Diagnostics &diagnostics() const { return m_diagnostics; }
    QString errorText() const { return toText(m_diagnostics); }

private:
    Diagnostics m_diagnostics;
};

} // namespace Quench
