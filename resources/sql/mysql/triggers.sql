SELECT trigger_name, event_object_table, action_statement, event_manipulation
FROM information_schema.triggers
WHERE event_object_schema = DATABASE()
ORDER BY trigger_name
