-- Statements that put a copy's identities and sequences where these are.
SELECT N'identity of ' + SCHEMA_NAME(t.schema_id) + N'.' + t.name,
       CONCAT(N'DBCC CHECKIDENT (N''',
              REPLACE(QUOTENAME(SCHEMA_NAME(t.schema_id)) + N'.' + QUOTENAME(t.name), N'''', N''''''),
              N''', RESEED, ', CAST(c.last_value AS decimal(38, 0)), N') WITH NO_INFOMSGS')
FROM sys.identity_columns AS c
JOIN sys.tables AS t ON t.object_id = c.object_id
WHERE c.last_value IS NOT NULL AND t.is_ms_shipped = 0
UNION ALL
SELECT N'position of ' + SCHEMA_NAME(schema_id) + N'.' + name,
       CONCAT(N'ALTER SEQUENCE ', QUOTENAME(SCHEMA_NAME(schema_id)), N'.', QUOTENAME(name),
              N' RESTART WITH ',
              CAST(current_value AS decimal(38, 0)) + CAST(increment AS decimal(38, 0)))
FROM sys.sequences
WHERE current_value <> start_value;
