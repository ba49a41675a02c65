#pragma once

#include "engine/settings/setting_values.h"

namespace Quench {

enum class SettingForm { Single, List, Section };

// Takes the winning values of a key such as "Target:Server" out of `all`.
QList<SettingValue> takeValuesOf(const QString &key, SettingForm form, QList<SettingValue> &all);

// The value of one key. A getter reports a value that does not fit.
struct SettingReading
{
    QList<SettingValue> values; // Several for a list or a section.
    Diagnostics &problems;

    QString text() const { return values.last().text; }
    bool flag() const;
    int number() const;
    QString choice(const QStringList &choices) const; // In lower case.
    QStringList list(QChar separator = ',') const;

    void report(Diagnostic problem) const;
    void check(const Status &status) const;
};

} // namespace Quench
