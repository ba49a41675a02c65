#pragma once

#include "tests/support/test_server.h"
#include "tests/ui/window_driver.h"

#include <QAbstractButton>

namespace Quench::Testing {

inline Ui::Connection staging()
{
    return {.id = "one", .name = "staging", .target = testServer()};
}

// A window with the package open, aimed at the connection.
class AimedWindow : public WindowDriver
{
public:
    explicit AimedWindow(const ShopPackage &package, const Ui::Connection &connection = staging())
        : WindowDriver({connection})
    {
        open(package.path());
        pick(window(), "Target", connection.name);
    }

    void quench()
    {
        clickAndWait("Quench");
        clickAndWait("Run Quench");
    }

    bool canRun()
    {
        const QAbstractButton *run = visibleButton(window(), "Run Quench");
        return run != nullptr && run->isEnabled();
    }
};

} // namespace Quench::Testing
