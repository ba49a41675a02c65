#include "ui/common/sql_keywords.h"

#include <QSet>
#include <QStringList>

namespace Quench::Ui {

const char *sqlKeywords()
{
    return "add after all alter always and any array as asc before begin between bigint bit "
           "boolean by bytea call cascade case cast char character check collate column comment "
           "commit concurrently conflict constraint copy create cross current_date "
           "current_timestamp cursor database date datetime decimal declare default deferrable "
           "delete delimiter desc distinct do domain double drop each else elsif end enum except "
           "exception exclude exec execute exists extension false fetch filter for foreign from "
           "full function generated go grant group having identity if ilike in include index "
           "inner insert instead int integer intersect interval into is join json jsonb key "
           "language lateral left like limit loop matched materialized merge not nothing null "
           "numeric nvarchar of offset on only or order outer over partition perform policy "
           "precision primary procedure raise real recursive references rename replace restrict "
           "return returning returns revoke right rollback row schema select sequence set smallint "
           "stored table temporary text then time timestamp timestamptz to trigger true truncate "
           "type union unique update using uuid valid validate values varchar varying view when "
           "where while with without zone";
}

bool isSqlKeyword(QStringView word)
{
    static const QStringList list = QString(sqlKeywords()).split(' ');
    static const QSet<QString> words(list.begin(), list.end());
    return words.contains(word.toString().toLower());
}

} // namespace Quench::Ui
