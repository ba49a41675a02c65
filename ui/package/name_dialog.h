#pragma once

#include "engine/base/result.h"

#include <QStringList>

#include <functional>

class QWidget;

namespace Quench::Ui {

// One of the places where a new item can go.
struct NamePlace
{
    QString label;
    QString note;      // Shown while it is chosen.
    QString nameStart; // Offered as the start of the name.
};

struct NameRequest
{
    QString title;
    QString action; // The button's text.
    QString name;   // To begin with.
    QString note;
    QString placeLabel;
    QList<NamePlace> places; // Not asked for if there is at most one.
    int place = 0;
};

// The dialog stays open, and says why, for as long as `work` fails.
void askForName(QWidget *parent, const NameRequest &request,
                const std::function<Status(const QString &name, int place)> &work);

} // namespace Quench::Ui
