SELECT o.object_id, SCHEMA_NAME(o.schema_id), o.name, RTRIM(o.type),
       m.is_schema_bound, m.definition,
       OBJECT_SCHEMA_NAME(t.history_table_id), OBJECT_NAME(t.history_table_id), t.is_tracked_by_cdc
FROM sys.objects AS o
LEFT JOIN sys.tables AS t ON t.object_id = o.object_id
LEFT JOIN sys.sql_modules AS m ON m.object_id = o.object_id
WHERE o.object_id IN (SELECT id FROM @wanted)
ORDER BY 2, 3;
