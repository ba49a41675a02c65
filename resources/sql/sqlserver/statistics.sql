SELECT object_id, name, has_filter, filter_definition
FROM sys.stats
WHERE user_created = 1 AND object_id IN (SELECT id FROM @wanted)
ORDER BY object_id, name;
