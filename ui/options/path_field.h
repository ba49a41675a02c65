#pragma once

#include <QWidget>

class QLineEdit;

namespace Quench::Ui {

// A path that may be typed, with a button for each way to choose it.
class PathField : public QWidget
{
public:
    using Chooser = std::function<QString(QWidget *parent, const QString &current)>;

    PathField(const QString &accessibleName, const QString &placeholder);

    void addChooser(const QString &text, const Chooser &choose);
    QString path() const;
    void setPath(const QString &path);

private:
    QLineEdit *m_text;
};

// For a file that is updated, or whose former content is kept: it does not ask about replacing.
QString chooseFileToKeep(QWidget *parent, const QString &title, const QString &current,
                         const QString &filter);

} // namespace Quench::Ui
