-- Each row is a reason's code, a kind of object, its schema and name, and a detail for the reason.
-- Text of the catalog and of the database may differ in collation, hence a statement for each part.
DECLARE @lost TABLE (reason varchar(10), kind nvarchar(60), holder sysname NULL, name nvarchar(300),
                     detail nvarchar(300));
INSERT INTO @lost SELECT 'kind', o.type_desc, SCHEMA_NAME(o.schema_id), o.name, NULL
FROM sys.objects AS o
WHERE o.is_ms_shipped = 0 AND (o.type IN ('SN', 'AF', 'FS', 'FT', 'PC', 'TA', 'R', 'SP', 'SQ', 'ET', 'EC', 'PG')
                               OR (o.type = 'D' AND o.parent_object_id = 0));
INSERT INTO @lost SELECT 'kind', N'table', SCHEMA_NAME(t.schema_id), t.name, NULL
FROM sys.tables AS t WHERE t.is_external = 1 OR t.is_filetable = 1;
INSERT INTO @lost SELECT 'kind', N'type', SCHEMA_NAME(t.schema_id), t.name, NULL
FROM sys.types AS t WHERE t.is_user_defined = 1 AND t.is_assembly_type = 1;
INSERT INTO @lost SELECT 'kind', N'assembly', NULL, a.name, NULL
FROM sys.assemblies AS a WHERE a.is_user_defined = 1;
INSERT INTO @lost SELECT 'kind', N'partition function', NULL, f.name, NULL FROM sys.partition_functions AS f;
INSERT INTO @lost SELECT 'kind', s.type_desc, NULL, s.name, NULL FROM sys.data_spaces AS s WHERE s.data_space_id > 1;
INSERT INTO @lost SELECT 'kind', N'column encryption key', NULL, k.name, NULL FROM sys.column_encryption_keys AS k;
INSERT INTO @lost SELECT 'kind', N'certificate', NULL, c.name, NULL FROM sys.certificates AS c;
INSERT INTO @lost SELECT 'principal', u.type_desc, NULL, u.name, NULL
FROM sys.database_principals AS u WHERE u.principal_id > 4 AND u.is_fixed_role = 0;
INSERT INTO @lost SELECT 'kind', N'index', OBJECT_SCHEMA_NAME(i.object_id), OBJECT_NAME(i.object_id) + N'.' + i.name, NULL
FROM sys.indexes AS i
LEFT JOIN sys.xml_indexes AS x ON x.object_id = i.object_id AND x.index_id = i.index_id
WHERE (i.type = 4 OR i.type > 6 OR x.xml_index_type > 1) AND OBJECTPROPERTY(i.object_id, 'IsMSShipped') = 0;
INSERT INTO @lost SELECT DISTINCT 'grants', N'object', OBJECT_SCHEMA_NAME(p.major_id), OBJECT_NAME(p.major_id), NULL
FROM sys.database_permissions AS p WHERE p.class = 1 AND p.major_id > 0;
INSERT INTO @lost SELECT DISTINCT 'grants', N'schema', NULL, SCHEMA_NAME(p.major_id), NULL
FROM sys.database_permissions AS p WHERE p.class = 3;
INSERT INTO @lost SELECT 'owner', N'schema', NULL, s.name, NULL
FROM sys.schemas AS s WHERE s.schema_id BETWEEN 5 AND 16383 AND s.principal_id <> 1;
INSERT INTO @lost SELECT 'owner', o.type_desc, SCHEMA_NAME(o.schema_id), o.name, NULL
FROM sys.objects AS o WHERE o.principal_id IS NOT NULL AND o.is_ms_shipped = 0;
INSERT INTO @lost SELECT 'clause', N'table', SCHEMA_NAME(t.schema_id), t.name, lost.clause
FROM sys.tables AS t
CROSS APPLY (VALUES
    (CASE WHEN t.is_memory_optimized = 1 THEN N'MEMORY_OPTIMIZED' END),
    (CASE WHEN t.lock_escalation <> 0 THEN N'LOCK_ESCALATION' END),
    (CASE WHEN t.filestream_data_space_id IS NOT NULL THEN N'FILESTREAM' END),
    (CASE WHEN t.object_id IN (SELECT c.object_id FROM sys.change_tracking_tables AS c) THEN N'CHANGE_TRACKING' END)
) AS lost (clause)
WHERE lost.clause IS NOT NULL AND t.is_ms_shipped = 0;
INSERT INTO @lost SELECT DISTINCT 'clause', N'trigger', OBJECT_SCHEMA_NAME(e.object_id), OBJECT_NAME(e.object_id), N'sp_settriggerorder'
FROM sys.trigger_events AS e WHERE e.is_first = 1 OR e.is_last = 1;
INSERT INTO @lost SELECT DISTINCT 'property', p.class_desc, OBJECT_SCHEMA_NAME(o.object_id), COALESCE(o.name, N''), NULL
FROM sys.extended_properties AS p
LEFT JOIN sys.objects AS o ON p.class = 1 AND o.object_id = p.major_id
WHERE p.class NOT IN (1, 2, 3, 7) OR (p.class = 1 AND (o.object_id IS NULL OR o.type = 'TR'));
SELECT reason, kind, holder, name, detail FROM @lost;
