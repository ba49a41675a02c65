#pragma once

#include "engine/report/plan_grouping.h"
#include "engine/report/text_style.h"

#include <QIcon>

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
Remark stepsRemark(const QList<Step> &steps);

QString groupLabel(const PlanGroup &group); // "tenant_01 and 10 alike"
Remark groupRemark(const PlanGroup &group);

Tone toneOf(HazardKind hazard);
QString sqlOf(const QStringList &statements);

} // namespace Quench::Ui
