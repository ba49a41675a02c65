SELECT c.object_id, c.name, k.name
FROM sys.columns AS c
JOIN sys.column_encryption_keys AS k ON k.column_encryption_key_id = c.column_encryption_key_id
WHERE c.object_id IN (SELECT id FROM @wanted);
