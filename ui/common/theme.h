#pragma once

#include "engine/base/diagnostic.h"
#include "engine/report/text_style.h"

#include <QColor>
#include <QFont>
#include <QObject>

namespace Quench::Ui {

struct ThemeColors
{
    QColor window;
    QColor base;
    QColor border;
    QColor text;
    QColor faint;
    QColor accent;
    QColor good;
    QColor caution;
    QColor danger;
    QColor keyword;
    QColor string;
    QColor number;
};

// The application's look. Widgets that keep colours of their own follow changed().
class Theme : public QObject
{
    Q_OBJECT

public:
    static Theme &instance();

    // The user's last choice, or else whichever is nearer to the desktop's palette.
    void restore();
    void choose(bool dark);
    bool isDark() const { return m_dark; }

signals:
    void changed();

private:
    void apply(bool dark);

    bool m_dark = false;
};

const ThemeColors &themeColors();
QColor colorOf(Tone tone);
QColor washOf(Tone tone); // A background on which ordinary text stays readable.
QColor mixed(const QColor &base, const QColor &added, float share);
QFont codeFont();

} // namespace Quench::Ui
