-- One row for each pair of columns, of the keys that lead from or to the tables.
SELECT OBJECT_SCHEMA_NAME(f.parent_object_id), OBJECT_NAME(f.parent_object_id), f.name,
       OBJECT_SCHEMA_NAME(f.referenced_object_id), OBJECT_NAME(f.referenced_object_id), i.name,
       f.delete_referential_action, f.update_referential_action,
       f.is_not_trusted, f.is_disabled, f.is_not_for_replication,
       COL_NAME(c.parent_object_id, c.parent_column_id),
       COL_NAME(c.referenced_object_id, c.referenced_column_id)
FROM sys.foreign_keys AS f
JOIN sys.foreign_key_columns AS c ON c.constraint_object_id = f.object_id
LEFT JOIN sys.indexes AS i ON i.object_id = f.referenced_object_id AND i.index_id = f.key_index_id
WHERE f.parent_object_id IN (SELECT id FROM @wanted)
    OR f.referenced_object_id IN (SELECT id FROM @wanted)
ORDER BY 1, 2, 3, c.constraint_column_id;
