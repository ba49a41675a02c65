SELECT object_id, name, masking_function
FROM sys.masked_columns
WHERE is_masked = 1 AND object_id IN (SELECT id FROM @wanted);
