#include "engine/import/annotations.h"

#include "engine/base/tr.h"

#include <QRegularExpression>

namespace Quench {
namespace {

// A tag that repeats goes on with its text. The first takes the place of the SQL's own comment.
class TableAnnotator
{
public:
    explicit TableAnnotator(Table &table)
        : m_table(table)
    {
    }

    Diagnostics apply(const Annotation &annotation)
    {
        static const QRegularExpression separator(R"([\s,]+)");
        if (annotation.tag == "category")
            m_table.category = annotation.text;
        else if (annotation.tag == "suppress")
            m_table.suppressed << annotation.text.split(separator, Qt::SkipEmptyParts);
        else if (annotation.tag == "description")
            describe(m_table.comment, annotation.text);
        else
            return describeColumn(annotation);
        return {};
    }

private:
    void describe(std::optional<QString> &comment, const QString &text)
    {
        comment = m_described.contains(&comment) ? comment.value_or("") + ' ' + text : text;
        m_described << &comment;
    }

    Diagnostics describeColumn(const Annotation &annotation)
    {
        static const QRegularExpression form(R"re(\A(?|"(.+?)"|`(.+?)`|\[(.+?)\]|(\S+))\s*(.*))re");
        const QRegularExpressionMatch match = form.match(annotation.text);
        const QString name = match.captured(1);
        for (const Qt::CaseSensitivity sensitivity : {Qt::CaseSensitive, Qt::CaseInsensitive}) {
            for (Column &column : m_table.columns) {
                if (column.name.compare(name, sensitivity) == 0) {
                    describe(column.comment, match.captured(2));
                    return {};
                }
            }
        }
        return {warning("ddl.annotation",
                        Tr::tr("@column is not kept: %1 has no column \"%2\".")
                            .arg(m_table.name.toText(), name),
                        annotation.location)};
    }

    Table &m_table;
    QSet<const std::optional<QString> *> m_described;
};

} // namespace

Diagnostics annotate(Inventory &inventory, const DdlOutline &outline)
{
    Diagnostics warnings;
    QSet<const Mention *> applied;
    for (Table &table : inventory.declared.tables) {
        const Mention *mention = outline.creationOf(table.name);
        if (!mention)
            continue;
        applied << mention;
        if (!mention->namesCollation && table.collation == inventory.catalog.collation)
            table.collation.clear();
        TableAnnotator annotator(table);
        for (const Annotation &annotation : mention->annotations)
            warnings << annotator.apply(annotation);
    }
    for (const Mention &mention : outline.creations()) {
        if (!mention.annotations.isEmpty() && !applied.contains(&mention))
            warnings << warning("ddl.annotation",
                                Tr::tr("These annotations are not kept: %1 is dropped or renamed "
                                       "later, or is no table of its own.")
                                    .arg(mention.name.toText()),
                                mention.annotations.first().location);
    }
    return warnings;
}

} // namespace Quench
