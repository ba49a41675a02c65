SELECT 0, '', CONVERT(trigger_name USING utf8mb4) COLLATE utf8mb4_bin, event_object_table
FROM information_schema.triggers
WHERE event_object_schema = DATABASE() AND LOCATE(:mark, action_statement) > 0
UNION ALL
SELECT 1, '', CONVERT(table_name USING utf8mb4) COLLATE utf8mb4_bin, NULL
FROM information_schema.views
WHERE table_schema = DATABASE() AND LOCATE(:mark, view_definition) > 0
UNION ALL
SELECT 2, '', CONVERT(routine_name USING utf8mb4) COLLATE utf8mb4_bin, NULL
FROM information_schema.routines
WHERE routine_schema = DATABASE() AND routine_type = 'PROCEDURE'
  AND LOCATE(:mark, routine_definition) > 0
ORDER BY 1, 3
