SELECT o.object_id, SCHEMA_NAME(o.schema_id), o.name, RTRIM(o.type), m.definition,
       USER_NAME(o.principal_id)
FROM sys.objects AS o
JOIN sys.sql_modules AS m ON m.object_id = o.object_id
WHERE o.object_id IN (SELECT id FROM @wanted) AND m.is_schema_bound = 1
ORDER BY 2, 3;
