#include "ui/common/theme.h"

#include <QApplication>
#include <QFontDatabase>
#include <QPalette>
#include <QSettings>
#include <QToolTip>

namespace Quench::Ui {
namespace {

constexpr auto themeKey = "window/dark";

QPalette paletteFrom(const ThemeColors &colors)
{
    QPalette palette(mixed(colors.window, colors.text, 0.02F), colors.window);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText,
                            QPalette::HighlightedText, QPalette::ToolTipText}) {
        palette.setColor(role, colors.text);
        palette.setColor(QPalette::Disabled, role, mixed(colors.window, colors.text, 0.4F));
    }
    palette.setColor(QPalette::Base, colors.base);
    palette.setColor(QPalette::AlternateBase, colors.window);
    palette.setColor(QPalette::ToolTipBase, colors.base);
    palette.setColor(QPalette::PlaceholderText, colors.faint);
    palette.setColor(QPalette::Link, colors.accent);
    palette.setColor(QPalette::Mid, colors.border);
    // Pale enough that tinted icons and text keep their meaning in a selected row.
    palette.setColor(QPalette::Highlight, mixed(colors.base, colors.accent, 0.25F));
    return palette;
}

QString styleSheetFrom(const ThemeColors &colors)
{
    const QString sheet = R"(
        QToolBar { border: none; border-bottom: 1px solid %3; background: %1; padding: 4px;
                   spacing: 4px; }
        QStatusBar { border-top: 1px solid %3; }
        QStatusBar::item { border: none; }
        QSplitter::handle { background: %3; }
        QTabWidget::pane { border: none; border-top: 1px solid %3; }
        QTabBar::tab { background: %1; color: %5; padding: 6px 10px; border: none;
                       border-right: 1px solid %3; border-top: 2px solid transparent; }
        QTabBar::tab:selected { background: %2; color: %4; border-top-color: %6; }
        QWidget[sectionBar="true"] { background: %2; border-bottom: 1px solid %3; }
        QTabBar[sections="true"]::tab { background: none; padding: 7px 9px 5px; border: none;
                                        border-bottom: 2px solid transparent; }
        QTabBar[sections="true"]::tab:selected { color: %4; border-bottom-color: %6; }
        QTabBar[sections="true"]::tab:hover { color: %4; }
        QTabBar[sections="true"]::tab:disabled { color: gray; font-style: italic; }
        QTabBar[sections="true"]::tab:focus { background: %1; }
        QTableView { gridline-color: %1; }
        QLineEdit { border: 1px solid %3; border-radius: 3px; padding: 2px; background: %2; }
        QLineEdit:focus { border-color: %6; }
        QLineEdit:disabled { background: %1; }
        QAbstractSpinBox QLineEdit, QComboBox QLineEdit { border: none; padding: 0; }
        QTabBar::close-button { image: url(:/icons/tab-close.svg); }
        QHeaderView::section { background: %2; color: %5; border: none; padding: 3px 6px;
                               border-bottom: 1px solid %3; }
        QScrollBar { background: %2; border: none; }
        QScrollBar:vertical { width: 12px; }
        QScrollBar:horizontal { height: 12px; }
        QScrollBar::handle { background: %3; border-radius: 4px; margin: 2px; }
        QScrollBar::handle:vertical { min-height: 28px; }
        QScrollBar::handle:horizontal { min-width: 28px; }
        QScrollBar::handle:hover { background: %5; }
        QScrollBar::add-line, QScrollBar::sub-line { width: 0; height: 0; }
        QScrollBar::add-page, QScrollBar::sub-page { background: none; }
        QCheckBox::indicator, QAbstractItemView::indicator {
            width: 13px; height: 13px; background: %2; border: 1px solid %5; border-radius: 3px; }
        QCheckBox::indicator:focus { border: 2px solid %6; width: 11px; height: 11px; }
        QCheckBox::indicator:checked, QAbstractItemView::indicator:checked {
            background: #1763c6; border-color: %6; image: url(:/icons/tick.svg); }
        QAbstractItemView::indicator:indeterminate { image: url(:/icons/remove.svg); background: %5; }
        QDialogButtonBox { dialogbuttonbox-buttons-have-icons: 0; }
        QLabel[faint="true"] { color: %5; }
        QLabel[alarm="caution"] { color: %7; }
        QLabel[alarm="danger"] { color: %8; }
        QPushButton[primary="true"]:enabled { background: %6; color: %2; padding: 5px 14px;
                                              border: 1px solid %6; border-radius: 3px; }
        QPushButton[primary="true"]:disabled { padding: 5px 14px; border: 1px solid %3;
                                               border-radius: 3px; background: %1; }
        QPushButton[primary="true"]:hover, QPushButton[primary="true"]:focus { border-color: %4; }
    )";
    return sheet.arg(colors.window.name(), colors.base.name(), colors.border.name(),
                     colors.text.name(), colors.faint.name(), colors.accent.name(),
                     colors.caution.name(), colors.danger.name());
}

} // namespace

Theme &Theme::instance()
{
    static Theme theme;
    return theme;
}

void Theme::restore()
{
    const bool desktopIsDark = QApplication::palette().window().color().lightnessF() < 0.5F;
    QApplication::setStyle("Fusion");
    apply(QSettings().value(themeKey, desktopIsDark).toBool());
}

void Theme::choose(bool dark)
{
    QSettings().setValue(themeKey, dark);
    apply(dark);
}

void Theme::apply(bool dark)
{
    m_dark = dark;
    const QPalette palette = paletteFrom(themeColors());
    // Widgets under a style sheet keep the palette that they had when it was set.
    qApp->setStyleSheet({});
    QApplication::setPalette(palette);
    QToolTip::setPalette(palette);
    qApp->setStyleSheet(styleSheetFrom(themeColors()));
    emit changed();
}

const ThemeColors &themeColors()
{
    static const ThemeColors light{.window = 0xf3f4f6,
                                   .base = 0xffffff,
                                   .border = 0xd5d9df,
                                   .text = 0x1e242c,
                                   .faint = 0x5f6977,
                                   .accent = 0x1763c6,
                                   .good = 0x1a7a3c,
                                   .caution = 0x9a6200,
                                   .danger = 0xc42b2b,
                                   .keyword = 0x6f3cc3,
                                   .string = 0x0b7261,
                                   .number = 0xa8500a};
    static const ThemeColors dark{.window = 0x272b32,
                                  .base = 0x1c1f24,
                                  .border = 0x3c424c,
                                  .text = 0xdfe3e9,
                                  .faint = 0x98a2b0,
                                  .accent = 0x69aaf7,
                                  .good = 0x62c885,
                                  .caution = 0xe5b04c,
                                  .danger = 0xf58079,
                                  .keyword = 0xc4a2f7,
                                  .string = 0x7fd1bd,
                                  .number = 0xf0a96e};
    return Theme::instance().isDark() ? dark : light;
}

QColor colorOf(Tone tone)
{
    const ThemeColors &colors = themeColors();
    switch (tone) {
    case Tone::Faint:
        return colors.faint;
    case Tone::Good:
        return colors.good;
    case Tone::Caution:
        return colors.caution;
    case Tone::Danger:
        return colors.danger;
    case Tone::Accent:
        return colors.accent;
    case Tone::Plain:
    case Tone::Strong:
        break;
    }
    return colors.text;
}

QColor washOf(Tone tone)
{
    return mixed(themeColors().base, colorOf(tone), 0.11F);
}

QColor mixed(const QColor &base, const QColor &added, float share)
{
    return QColor::fromRgbF(std::lerp(base.redF(), added.redF(), share),
                            std::lerp(base.greenF(), added.greenF(), share),
                            std::lerp(base.blueF(), added.blueF(), share));
}

QFont codeFont()
{
    QFont font = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    font.setStyleHint(QFont::Monospace);
    font.setPointSizeF(QApplication::font().pointSizeF());
    return font;
}

} // namespace Quench::Ui
