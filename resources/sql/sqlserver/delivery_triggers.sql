SELECT OBJECT_SCHEMA_NAME(parent_id), OBJECT_NAME(parent_id), name
FROM sys.triggers
WHERE parent_class = 1 AND is_disabled = 0 AND parent_id IN (SELECT id FROM @wanted);
