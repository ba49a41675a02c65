SELECT i.object_id, i.name, c.name,
       k.key_ordinal, k.is_descending_key, k.is_included_column, k.partition_ordinal
FROM sys.indexes AS i
JOIN sys.index_columns AS k ON k.object_id = i.object_id AND k.index_id = i.index_id
JOIN sys.columns AS c ON c.object_id = k.object_id AND c.column_id = k.column_id
WHERE i.object_id IN (SELECT id FROM @wanted) AND i.type IN (1, 2, 5, 6)
ORDER BY i.object_id, i.index_id, k.key_ordinal, k.index_column_id;
