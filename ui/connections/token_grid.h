#pragma once

#include "engine/tokens/token_set.h"

#include <QTableWidget>

namespace Quench::Ui {

// Token overrides, with a blank last row to type a new one into. Secret values are masked.
class TokenGrid : public QTableWidget
{
public:
    TokenGrid();

    void setTokens(const QList<TokenOverride> &overrides);
    QList<TokenOverride> tokens() const;

private:
    QString textAt(int line, int field) const;
};

} // namespace Quench::Ui
