#include "app/cli/login.h"

#include "engine/base/tr.h"

#include <algorithm>

namespace Quench::Cli {

void tryLogins(Target &target, const Console &console, const std::stop_token &stop,
               const std::function<Diagnostics()> &attempt)
{
    constexpr int mostPrompts = 3;
    const auto isPassword = [](const Diagnostic &problem) {
        return problem.code == "connection.password";
    };
    for (int prompts = 0; std::ranges::any_of(attempt(), isPassword) && prompts < mostPrompts;
         ++prompts) {
        const QString prompt = target.password.isEmpty()
                                   ? Tr::tr("Password for %1: ")
                                   : Tr::tr("That password was refused. Password for %1: ");
        const std::optional<QString> password =
            console.askPassword(prompt.arg(target.toUrl()), stop);
        if (!password)
            return;
        target.password = *password;
    }
}

} // namespace Quench::Cli
