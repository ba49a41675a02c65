SELECT CASE o.type WHEN 'TR' THEN 0 WHEN 'V' THEN 1 ELSE 2 END,
       SCHEMA_NAME(o.schema_id), o.name, OBJECT_NAME(NULLIF(o.parent_object_id, 0))
FROM sys.objects o
JOIN sys.sql_modules m ON m.object_id = o.object_id
WHERE o.type IN ('TR', 'V', 'P') AND CHARINDEX(:mark, m.definition) > 0
ORDER BY 1, 2, 3;
