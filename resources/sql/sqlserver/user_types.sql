SELECT SCHEMA_NAME(t.schema_id), t.name, b.type_table_object_id, b.is_memory_optimized,
       TYPE_NAME(t.system_type_id), t.max_length, t.precision, t.scale, t.is_nullable
FROM sys.types AS t
LEFT JOIN sys.table_types AS b ON b.user_type_id = t.user_type_id
WHERE t.is_user_defined = 1 AND t.is_assembly_type = 0;
