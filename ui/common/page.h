#pragma once

#include "engine/base/diagnostic.h"

#include <QIcon>
#include <QWidget>

namespace Quench::Ui {

class Document;

// What a tab of the workbench holds.
class Page : public QWidget
{
    Q_OBJECT

public:
    virtual QString title() const = 0;
    virtual QIcon tabIcon() const = 0;

    // The rest is for pages that edit a file of the package.
    virtual QString file() const { return {}; }
    virtual Document *document() const { return nullptr; }
    virtual bool isModified() const { return false; }
    virtual bool save() { return true; } // Tells the user itself why it failed.
    virtual void goTo(const SourceLocation & /*location*/) {}
    virtual void startFind() {}

signals:
    void stateChanged();
    void noticed(const QString &message);
    void locationActivated(const Quench::SourceLocation &location);
};

} // namespace Quench::Ui
