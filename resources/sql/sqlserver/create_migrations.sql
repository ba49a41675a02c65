CREATE TABLE [SchemaSmith].[CompletedMigrationScripts] (
    [ScriptPath] nvarchar(800) NOT NULL,
    [ProductName] nvarchar(100) NOT NULL,
    [QuenchSlot] varchar(30) NOT NULL,
    [QuenchDate] datetime NOT NULL DEFAULT (GETUTCDATE()),
    [template_name] nvarchar(256) NOT NULL DEFAULT (N''),
    [schema_name] nvarchar(256) NOT NULL DEFAULT (N''),
    CONSTRAINT [PK_CompletedMigrationScripts] PRIMARY KEY CLUSTERED
        ([ScriptPath], [ProductName], [QuenchSlot], [template_name], [schema_name])
);
CREATE INDEX [IX_CompletedMigrationScripts_Slot_Scope] ON [SchemaSmith].[CompletedMigrationScripts]
    ([ProductName], [QuenchSlot], [template_name], [schema_name]);
