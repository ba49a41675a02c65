-- One that was made under other settings gives no text, as it would not come back the same.
SELECT o.object_id, SCHEMA_NAME(o.schema_id), o.name, RTRIM(o.type),
       CASE WHEN m.uses_ansi_nulls = 1 AND m.uses_quoted_identifier = 1 THEN m.definition END,
       USER_NAME(o.principal_id)
FROM sys.objects AS o
JOIN sys.sql_modules AS m ON m.object_id = o.object_id
WHERE o.object_id IN (SELECT id FROM @wanted) AND m.is_schema_bound = 1
ORDER BY 2, 3;
