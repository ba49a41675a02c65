#include "engine/generate/specs.h"

#include "engine/package/format/sql_fragments.h"

#include <QCryptographicHash>

namespace Quench {

// Active views come first, since of two with one name the first is made.
QList<ViewSpec> viewSpecs(const SoftDeleteModel &model)
{
    const ViewSettings &settings = model.tools.views;
    QList<ViewSpec> specs;
    const auto addEach = [&](const QString &pattern, QString SoftTable::*value) {
        for (const SoftTable &table : model.tables()) {
            const QString name = nameFromPattern(pattern, table.name().name, model.rules);
            specs << ViewSpec{{table.name().schema, name}, &table, table.*value};
        }
    };
    if (!model.tools.generateViews || !settings.enabled)
        return {};
    addEach(settings.namingPattern, &SoftTable::activeSql);
    if (settings.includeDeletedViews)
        addEach(settings.deletedViewNamingPattern, &SoftTable::inactiveSql);
    return specs;
}

QString nameFromPattern(const QString &pattern, const QString &table, const PlatformRules &rules)
{
    QString name = QString(pattern).replace("{table}", table);
    const QString ending = '_' + shortDigest(table);
    QString kept = table;
    while (!kept.isEmpty() && !Format::describeLongName(name, rules).isEmpty()) {
        kept.chop(kept.back().isLowSurrogate() ? 2 : 1);
        name = QString(pattern).replace("{table}", kept + ending);
    }
    return name;
}

QString shortDigest(const QString &text)
{
    const QByteArray digest = QCryptographicHash::hash(text.toUtf8(), QCryptographicHash::Sha256);
    return QString::fromLatin1(digest.left(4).toHex());
}

} // namespace Quench
