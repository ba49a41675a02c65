#include "engine/base/tr.h"
#include "engine/plan/change_steps.h"

namespace Quench {
namespace {

struct Words
{
    StepAction action;
    QString summary; // A %1 stands for the part.
    QString part;
    SourceLocation source; // Empty: that of the table.
    bool losesData = false;
};

template<typename Part>
Words aboutPart(StepAction action, const QString &summary, const Part &part)
{
    return {action, summary, part.name, part.declared.location};
}

QString indexWords(IndexKind kind)
{
    switch (kind) {
    case IndexKind::PrimaryKey:
        return Tr::tr("primary key %1");
    case IndexKind::UniqueConstraint:
        return Tr::tr("unique constraint %1");
    case IndexKind::Unique:
        return Tr::tr("unique index %1");
    case IndexKind::Exclude:
        return Tr::tr("exclude constraint %1");
    case IndexKind::Plain:
        break;
    }
    return Tr::tr("index %1");
}

Words wordsFor(const CreateSchema &)
{
    return {StepAction::Create, Tr::tr("Create schema")};
}

Words wordsFor(const CreateTable &)
{
    return {StepAction::Create, Tr::tr("Create table")};
}

Words wordsFor(const RenameTable &)
{
    return {StepAction::Rename, Tr::tr("Rename table")};
}

Words wordsFor(const DropTable &)
{
    return {.action = StepAction::Drop, .summary = Tr::tr("Drop table"), .losesData = true};
}

Words wordsFor(const AlterTable &change)
{
    switch (change.property) {
    case TableProperty::FillFactor:
        return {StepAction::Alter, Tr::tr("Change fill factor")};
    case TableProperty::AccessMethod:
        return {StepAction::Alter, Tr::tr("Change access method")};
    case TableProperty::Persistence:
        return {StepAction::Alter, Tr::tr("Change logging")};
    case TableProperty::Engine:
        return {StepAction::Alter, Tr::tr("Change storage engine")};
    case TableProperty::RowFormat:
        return {StepAction::Alter, Tr::tr("Change row format")};
    case TableProperty::Collation:
        return {StepAction::Alter, Tr::tr("Change default collation")};
    case TableProperty::NextNumber:
        return {StepAction::Alter, Tr::tr("Raise the next number")};
    case TableProperty::RowSecurity:
        break;
    }
    return {StepAction::Alter, Tr::tr("Change row security")};
}

Words wordsFor(const AddPartition &change)
{
    return {StepAction::Create, Tr::tr("Add partition %1"), change.partition.name.name,
            change.partition.declared.location};
}

Words wordsFor(const AddColumn &change)
{
    return aboutPart(StepAction::Create, Tr::tr("Add column %1"), change.column);
}

Words wordsFor(const RenameColumn &change)
{
    return {StepAction::Rename, Tr::tr("Rename column to %1"), change.to};
}

Words wordsFor(const DropColumn &change)
{
    const QString summary =
        change.comesBack ? Tr::tr("Drop column %1, to generate it anew") : Tr::tr("Drop column %1");
    return {StepAction::Drop, summary, change.column.name, {}, change.losesData()};
}

QString columnChangeWords(const AlterColumn &change)
{
    switch (change.property) {
    case ColumnProperty::Type:
        return Tr::tr("Change type of %1");
    case ColumnProperty::Default:
        return Tr::tr("Change default of %1");
    case ColumnProperty::Nullability:
        return change.desired.nullable ? Tr::tr("Allow NULL in %1") : Tr::tr("Make %1 NOT NULL");
    case ColumnProperty::StopNumbering:
        return Tr::tr("Stop numbering %1");
    case ColumnProperty::Numbering:
        return Tr::tr("Change numbering of %1");
    case ColumnProperty::Generation:
        return Tr::tr("Change how %1 is generated");
    case ColumnProperty::Storage:
        return Tr::tr("Change storage of %1");
    case ColumnProperty::Compression:
        break;
    }
    return Tr::tr("Change compression of %1");
}

Words wordsFor(const AlterColumn &change)
{
    return aboutPart(StepAction::Alter, columnChangeWords(change), change.desired);
}

Words wordsFor(const AddIndex &change)
{
    return aboutPart(StepAction::Create, Tr::tr("Add %1").arg(indexWords(change.index.kind)),
                     change.index);
}

Words wordsFor(const DropIndex &change)
{
    return aboutPart(StepAction::Drop, Tr::tr("Drop %1").arg(indexWords(change.index.kind)),
                     change.index);
}

Words wordsFor(const AlterIndex &change)
{
    switch (change.property) {
    case IndexProperty::Name:
        return aboutPart(StepAction::Rename, Tr::tr("Rename index to %1"), change.desired);
    case IndexProperty::FillFactor:
        return aboutPart(StepAction::Alter, Tr::tr("Change fill factor of %1"), change.desired);
    case IndexProperty::Visibility:
        return aboutPart(StepAction::Alter, Tr::tr("Change visibility of %1"), change.desired);
    case IndexProperty::Clustering:
        break;
    }
    return aboutPart(StepAction::Alter, Tr::tr("Change clustering on %1"), change.desired);
}

Words wordsFor(const AddForeignKey &change)
{
    return aboutPart(StepAction::Create, Tr::tr("Add foreign key %1"), change.key);
}

Words wordsFor(const DropForeignKey &change)
{
    return aboutPart(StepAction::Drop, Tr::tr("Drop foreign key %1"), change.key);
}

Words wordsFor(const RenameForeignKey &change)
{
    return aboutPart(StepAction::Rename, Tr::tr("Rename foreign key to %1"), change.key);
}

Words wordsFor(const ValidateForeignKey &change)
{
    return aboutPart(StepAction::Alter, Tr::tr("Validate foreign key %1"), change.key);
}

Words wordsFor(const AddCheck &change)
{
    return aboutPart(StepAction::Create, Tr::tr("Add check %1"), change.check);
}

Words wordsFor(const DropCheck &change)
{
    return aboutPart(StepAction::Drop, Tr::tr("Drop check %1"), change.check);
}

Words wordsFor(const ValidateCheck &change)
{
    return aboutPart(StepAction::Alter, Tr::tr("Validate check %1"), change.check);
}

Words wordsFor(const AddStatistics &change)
{
    return aboutPart(StepAction::Create, Tr::tr("Add statistics %1"), change.statistics);
}

Words wordsFor(const DropStatistics &change)
{
    return aboutPart(StepAction::Drop, Tr::tr("Drop statistics %1"), change.statistics);
}

Words wordsFor(const AddPolicy &change)
{
    return aboutPart(StepAction::Create, Tr::tr("Add policy %1"), change.policy);
}

Words wordsFor(const DropPolicy &change)
{
    return aboutPart(StepAction::Drop, Tr::tr("Drop policy %1"), change.policy);
}

Words wordsFor(const SetComment &change)
{
    return {StepAction::Alter,
            change.part.isEmpty() ? Tr::tr("Change comment") : Tr::tr("Change comment on %1"),
            change.part};
}

Words wordsFor(const LiftDependent &change)
{
    const QString summary =
        change.comesBack ? Tr::tr("Take down %1 for the change") : Tr::tr("Drop %1");
    // A stored view that goes for good takes its rows with it.
    return {StepAction::Drop, summary, change.dependent.description, {}, !change.comesBack};
}

Words wordsFor(const RestoreDependent &change)
{
    if (change.replacement)
        return {StepAction::Create, Tr::tr("Create %1 anew"), change.dependent.description,
                change.replacement->declared.location};
    return {StepAction::Create, Tr::tr("Put back %1"), change.dependent.description};
}

Words wordsFor(const CreateStoredView &change)
{
    return {StepAction::Create, Tr::tr("Create stored view"), {}, change.view.declared.location};
}

Words wordsFor(const CreateEnum &change)
{
    return {StepAction::Create, Tr::tr("Create enum type"), {}, change.type.declared.location};
}

Words wordsFor(const AddEnumLabel &change)
{
    return {StepAction::Alter, Tr::tr("Add enum label %1"), change.label};
}

Words wordsFor(const CreateDomain &change)
{
    return {StepAction::Create, Tr::tr("Create domain"), {}, change.domain.declared.location};
}

Words wordsFor(const AlterDomain &change)
{
    return {StepAction::Alter, Tr::tr("Change domain"), {}, change.desired.declared.location};
}

Words wordsFor(const CreateSequence &change)
{
    return {StepAction::Create, Tr::tr("Create sequence"), {}, change.sequence.declared.location};
}

Words wordsFor(const SetEvent &change)
{
    const SourceLocation &source = change.desired.declared.location;
    return change.current ? Words{StepAction::Alter, Tr::tr("Change event"), {}, source}
                          : Words{StepAction::Create, Tr::tr("Create event"), {}, source};
}

Words wordsFor(const AlterSequence &change)
{
    return {StepAction::Alter, Tr::tr("Change sequence"), {}, change.desired.declared.location};
}

Words wordsFor(const SetColumnTrait &change)
{
    const Column &column = change.desired;
    switch (change.trait) {
    case ColumnTrait::Sparse:
        return aboutPart(StepAction::Alter, Tr::tr("Change sparse storage of %1"), column);
    case ColumnTrait::Mask:
        return aboutPart(StepAction::Alter, Tr::tr("Change mask of %1"), column);
    case ColumnTrait::RowGuid:
        return aboutPart(StepAction::Alter, Tr::tr("Change ROWGUIDCOL on %1"), column);
    case ColumnTrait::NotForReplication:
        break;
    }
    return aboutPart(StepAction::Alter, Tr::tr("Change NOT FOR REPLICATION on %1"), column);
}

Words wordsFor(const SetCompression &change)
{
    if (change.index)
        return aboutPart(StepAction::Alter, Tr::tr("Change compression of %1"), *change.index);
    return {StepAction::Alter, Tr::tr("Change compression")};
}

Words wordsFor(const SetVersioning &change)
{
    return {StepAction::Alter,
            change.on ? Tr::tr("Start system versioning") : Tr::tr("Stop system versioning")};
}

Words wordsFor(const StartCapture &)
{
    return {StepAction::Alter, Tr::tr("Start change data capture")};
}

Words wordsFor(const StopCapture &)
{
    return {.action = StepAction::Drop,
            .summary = Tr::tr("Stop change data capture, and drop its change tables"),
            .losesData = true};
}

Words wordsFor(const AddXmlIndex &change)
{
    return aboutPart(StepAction::Create, Tr::tr("Add XML index %1"), change.index);
}

Words wordsFor(const DropXmlIndex &change)
{
    return aboutPart(StepAction::Drop, Tr::tr("Drop XML index %1"), change.index);
}

// It has no name, so its steps go by one that no index is likely to have.
Words wordsFor(const AddFullTextIndex &change)
{
    return {StepAction::Create, Tr::tr("Add full-text index"), "(full-text)",
            change.index.declared.location};
}

Words wordsFor(const DropFullTextIndex &)
{
    return {StepAction::Drop, Tr::tr("Drop full-text index"), "(full-text)"};
}

Words wordsFor(const SetProperty &change)
{
    return {StepAction::Alter,
            change.part.isEmpty() ? Tr::tr("Change an extended property")
                                  : Tr::tr("Change an extended property of %1"),
            change.part};
}

} // namespace

Step describe(const Change &change, const SchemaPair &pair)
{
    const Words words =
        std::visit([](const auto &action) { return wordsFor(action); }, change.action);
    Step step{.stage = stageOf(change.phase),
              .kind = StepKind::Structure,
              .action = words.action,
              .summary = QString(words.summary).replace("%1", words.part),
              .object = change.object,
              .part = words.part,
              .source = words.source};
    if (const Table *table = pair.desiredTable(change.object); table && step.source.file.isEmpty())
        step.source = table->declared.location;
    if (const Table *table = pair.currentTable(change.object))
        step.tableSize = table->size;
    if (words.losesData) {
        step.hazards << Hazard{HazardKind::LosesData, Tr::tr("Drops whatever it holds.")}
                     << Hazard{HazardKind::Irreversible, Tr::tr("Only a backup brings it back.")};
    }
    return step;
}

} // namespace Quench
