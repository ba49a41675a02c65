#pragma once

#include "tests/ui/window_driver.h"

// Works the forms of an object's page by mouse and keyboard.
namespace Quench::Testing {

// Both go to whatever has the keyboard.
void typeKeys(const QString &text);
void pressKey(Qt::Key key, Qt::KeyboardModifiers modifiers = {});

// Also puts the section's models under the model tester.
void showSection(WindowDriver &driver, const QString &title);
QString currentSection(WindowDriver &driver);

void clickCell(QAbstractItemView &view, int row, const QString &column);
void editCell(QAbstractItemView &view, int row, const QString &column, const QString &text);
void tickCell(QAbstractItemView &view, int row, const QString &column);
// Presses Insert, and types the texts into the new row's cells with Tab between them.
void addRow(QAbstractItemView &view, const QStringList &texts);

void chooseCommand(WindowDriver &driver, const QString &menu, const QString &entry);
// Runs a command that asks for a name, and waits for the page that it opens.
void createNamed(WindowDriver &driver, const QString &command, const QString &name);

QString ddlOf(WindowDriver &driver);

} // namespace Quench::Testing
