SELECT CAST(DATABASEPROPERTYEX(DB_NAME(), 'Collation') AS nvarchar(128)),
       OBJECT_ID(N'[SchemaSmith].[CustomTableDrop]', N'P'),
       OBJECT_ID(N'[SchemaSmith].[CustomTableRestore]', N'P');
