-- Each row is a word for SHOW CREATE, a name and for a trigger what fires it.
SELECT routine_type, routine_name, '' AS firing, 0 AS place
FROM information_schema.routines
WHERE routine_schema = DATABASE()
UNION ALL
SELECT 'TRIGGER', trigger_name,
       CONCAT_WS(' ', event_object_table, action_timing, event_manipulation), action_order
FROM information_schema.triggers
WHERE event_object_schema = DATABASE()
ORDER BY place
