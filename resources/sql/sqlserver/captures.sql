-- The schema cdc exists only once a database has been enabled for capture.
SELECT t.source_object_id, t.capture_instance, c.column_name
FROM cdc.change_tables AS t
JOIN cdc.captured_columns AS c ON c.object_id = t.object_id
WHERE t.source_object_id IN (SELECT id FROM @wanted) AND c.column_id IS NOT NULL
ORDER BY t.source_object_id, t.capture_instance, c.column_ordinal;
