SELECT table_schema, table_name, constraint_name, column_name, referenced_column_name
FROM information_schema.key_column_usage
WHERE referenced_table_schema = DATABASE() AND referenced_table_name = %1
  AND table_schema <> DATABASE()
ORDER BY table_schema, table_name, constraint_name, ordinal_position
