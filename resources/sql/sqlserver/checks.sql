SELECT parent_object_id, name, definition, COL_NAME(parent_object_id, parent_column_id),
       is_system_named, is_not_trusted, is_disabled, is_not_for_replication
FROM sys.check_constraints
WHERE parent_object_id IN (SELECT id FROM @wanted)
ORDER BY parent_object_id, name;
