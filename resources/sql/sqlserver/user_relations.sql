-- The server makes a history table, and Management Studio marks the table of its diagrams.
SELECT SCHEMA_NAME(o.schema_id), o.name
FROM sys.objects AS o
LEFT JOIN sys.tables AS t ON t.object_id = o.object_id
WHERE o.type IN ('U', 'V') AND o.is_ms_shipped = 0
    AND (t.object_id IS NULL OR (t.temporal_type <> 1 AND t.is_external = 0 AND t.is_filetable = 0))
    AND o.object_id NOT IN (SELECT p.major_id FROM sys.extended_properties AS p
                            WHERE p.class = 1 AND p.name = N'microsoft_database_tools_support');
