SELECT s.object_id, s.name, COL_NAME(c.object_id, c.column_id)
FROM sys.stats AS s
JOIN sys.stats_columns AS c ON c.object_id = s.object_id AND c.stats_id = s.stats_id
WHERE s.user_created = 1 AND s.object_id IN (SELECT id FROM @wanted)
ORDER BY s.object_id, s.stats_id, c.stats_column_id;
