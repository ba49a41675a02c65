#include "engine/report/html_output.h"

#include "engine/base/tr.h"
#include "engine/report/plan_text.h"
#include "engine/report/report_text.h"

namespace Quench {
namespace {

constexpr TextStyle htmlStyle{.verbose = true, .html = true};

constexpr auto pageFrame = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>%1</title>
<style>
:root { color-scheme: light dark; --paper: #fff; --shade: #f3f4f6; --text: #1e242c;
  --faint: #5f6977; --good: #1a7a3c; --caution: #9a6200; --danger: #c42b2b; }
@media (prefers-color-scheme: dark) { :root { --paper: #1c1f24; --shade: #272b32; --text: #dfe3e9;
  --faint: #98a2b0; --good: #62c885; --caution: #e5b04c; --danger: #f58079; } }
body { max-width: 70em; margin: 2em auto; padding: 0 1em; font: 15px/1.5 system-ui, sans-serif;
  background: var(--paper); color: var(--text); }
div { white-space: pre-wrap; overflow-wrap: anywhere; }
div:first-child { font-size: 1.6em; }
.strong, .danger { font-weight: 600; }
.faint { color: var(--faint); }
.good { color: var(--good); }
.caution { color: var(--caution); }
.danger { color: var(--danger); }
.accent { display: block; margin: 3px 0; padding: 4px 8px; border-radius: 4px;
  background: var(--shade); font: 13px/1.4 ui-monospace, monospace; }
</style>
</head>
<body>
%2</body>
</html>
)";

QString htmlPage(const QString &title, const QString &body)
{
    return QString(pageFrame).arg(printable(title).toHtmlEscaped(), body);
}

} // namespace

QString planToHtml(const Plan &plan)
{
    return htmlPage(Tr::tr("Plan for %1").arg(plan.product), planToText(plan, htmlStyle));
}

QString reportToHtml(const RunReport &report)
{
    return htmlPage(Tr::tr("Quench of %1").arg(report.product), reportToText(report, htmlStyle));
}

} // namespace Quench
