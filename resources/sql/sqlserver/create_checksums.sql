CREATE TABLE [SchemaSmith].[QuenchScriptChecksums] (
    [ScriptPath] nvarchar(800) NOT NULL,
    [ProductName] nvarchar(100) NOT NULL,
    [QuenchSlot] varchar(30) NOT NULL,
    [template_name] nvarchar(256) NOT NULL,
    [Checksum] varchar(100) NOT NULL
);
EXEC sys.sp_addextendedproperty N'MS_Description', N'Quench Studio, format 1',
    'SCHEMA', N'SchemaSmith', 'TABLE', N'QuenchScriptChecksums';
