SELECT event_name, event_definition, event_type, CONCAT(interval_value, ' ', interval_field),
       execute_at, starts, ends, status, on_completion, event_comment
FROM information_schema.events
WHERE event_schema = DATABASE()
