#pragma once

#include "engine/report/plan_grouping.h"
#include "engine/report/text_style.h"

#include <QIcon>

#include <span>

namespace Quench::Ui {

// A few words beside a row, on what most needs the reviewer's eye.
struct Remark
{
    QString text;
    Tone tone = Tone::Faint;
};

QString stepLabel(const Step &step);
QIcon stepIcon(const Step &step);
Remark stepRemark(const Step &step);
Remark stepsRemark(std::span<const Step> steps);

QString groupLabel(const PlanGroup &group); // "tenant_01 and 10 alike"
Remark groupRemark(const PlanGroup &group);

QString sqlOf(const QStringList &statements);

} // namespace Quench::Ui
