SELECT t.parent_id, t.name, t.is_disabled, m.definition
FROM sys.triggers AS t
LEFT JOIN sys.sql_modules AS m ON m.object_id = t.object_id
WHERE t.parent_class = 1 AND t.parent_id IN (SELECT id FROM @wanted)
ORDER BY t.parent_id, t.name;
