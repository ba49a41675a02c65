-- A computed column is dropped and added again to change it, which would lose these.
SELECT DISTINCT OBJECT_SCHEMA_NAME(c.object_id), OBJECT_NAME(c.object_id), c.name
FROM sys.computed_columns AS c
JOIN sys.database_permissions AS p
    ON p.class = 1 AND p.major_id = c.object_id AND p.minor_id = c.column_id
WHERE c.object_id IN (SELECT id FROM @wanted)
ORDER BY 1, 2, 3;
