SELECT SCHEMA_ID(N'SchemaSmith'),
       OBJECT_ID(N'[SchemaSmith].[CompletedMigrationScripts]'),
       OBJECT_ID(N'[SchemaSmith].[QuenchScriptChecksums]'),
       COL_LENGTH(N'[SchemaSmith].[CompletedMigrationScripts]', N'template_name'),
       COL_LENGTH(N'[SchemaSmith].[CompletedMigrationScripts]', N'schema_name');
