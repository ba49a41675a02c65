SELECT CAST(SERVERPROPERTY('ProductVersion') AS nvarchar(128)),
       CAST(SERVERPROPERTY('EngineEdition') AS int),
       CAST(SERVERPROPERTY('ServerName') AS nvarchar(256)),
       CAST(SERVERPROPERTY('IsFullTextInstalled') AS int),
       CAST(DATABASEPROPERTYEX(DB_NAME(), 'Updateability') AS nvarchar(128)),
       (SELECT compatibility_level FROM sys.databases WHERE name = DB_NAME()),
       CASE WHEN SCHEMA_ID(N'DBO') IS NULL THEN 0 ELSE 1 END,
       CASE WHEN IS_MEMBER(N'db_owner') = 1 OR IS_MEMBER(N'db_ddladmin') = 1 THEN 1
            ELSE HAS_PERMS_BY_NAME(QUOTENAME(DB_NAME()), 'DATABASE', 'VIEW DEFINITION') END,
       @@LANGUAGE;
