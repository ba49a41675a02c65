-- The enabled keys that lead from one of the tables to another.
SELECT OBJECT_SCHEMA_NAME(parent_object_id), OBJECT_NAME(parent_object_id), name, is_not_trusted
FROM sys.foreign_keys
WHERE is_disabled = 0 AND parent_object_id <> referenced_object_id
    AND parent_object_id IN (SELECT id FROM @wanted)
    AND referenced_object_id IN (SELECT id FROM @wanted);
