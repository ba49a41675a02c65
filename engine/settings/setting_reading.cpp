#include "engine/settings/setting_reading.h"

#include "engine/base/spelling.h"
#include "engine/base/tr.h"

namespace Quench {
namespace {

bool isValueOf(const QString &key, SettingForm form, const SettingValue &value)
{
    const QStringList path = key.split(':');
    if (value.path.mid(0, path.size()).join(':').compare(key, Qt::CaseInsensitive) != 0)
        return false;
    const qsizetype extra = value.path.size() - path.size();
    if (form == SettingForm::Section)
        return extra > 0;
    const QString &last = value.path.last();
    return extra == 0
           || (form == SettingForm::List && extra == 1 && !last.isEmpty() && last[0].isDigit());
}

} // namespace

// A list from a higher source replaces the lower one whole: merging would widen an allow-list.
QList<SettingValue> takeValuesOf(const QString &key, SettingForm form, QList<SettingValue> &all)
{
    QList<SettingValue> values;
    all.removeIf([&](const SettingValue &value) {
        if (!isValueOf(key, form, value))
            return false;
        const bool replaces = form == SettingForm::Single
                              || (form == SettingForm::List && !values.isEmpty()
                                  && values.last().origin != value.origin);
        if (replaces)
            values.clear();
        values << value;
        return true;
    });
    return values;
}

void SettingReading::report(Diagnostic problem) const
{
    problem.location = values.last().location;
    problem.object = values.last().label;
    problems << problem;
}

void SettingReading::check(const Status &status) const
{
    for (const Diagnostic &problem : status.diagnostics())
        report(problem);
}

bool SettingReading::flag() const
{
    const auto parsed = parseFlag(text());
    if (!parsed)
        report(error("settings.value", Tr::tr("The value must be true or false.")));
    return parsed.value_or(false);
}

int SettingReading::number() const
{
    const qint64 parsed = parseWholeNumber(text()).value_or(-1);
    if (parsed < 0 || parsed > std::numeric_limits<int>::max())
        report(error("settings.value", Tr::tr("The value must be a whole number, 0 or more.")));
    return int(parsed);
}

QString SettingReading::choice(const QStringList &choices) const
{
    const QString word = text().trimmed().toLower();
    if (!choices.contains(word)) {
        report(error("settings.value",
                     Tr::tr("The value must be one of: %1.").arg(choices.join(", "))));
    }
    return word;
}

// An item of a JSON array is taken whole; a single value is split.
QStringList SettingReading::list(QChar separator) const
{
    QStringList items;
    for (const SettingValue &value : values) {
        const bool isItem = value.path.last().front().isDigit();
        for (const QString &item : isItem ? QStringList(value.text) : value.text.split(separator))
            items << item.trimmed();
    }
    items.removeAll(QString());
    return items;
}

} // namespace Quench
