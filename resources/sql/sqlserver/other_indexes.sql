-- Spatial (4) and selective XML indexes, which lean on their column and on the primary key.
SELECT OBJECT_SCHEMA_NAME(i.object_id), OBJECT_NAME(i.object_id), i.name,
       COL_NAME(c.object_id, c.column_id), k.name
FROM sys.indexes AS i
JOIN sys.index_columns AS c ON c.object_id = i.object_id AND c.index_id = i.index_id
LEFT JOIN sys.indexes AS k ON k.object_id = i.object_id AND k.is_primary_key = 1
LEFT JOIN sys.xml_indexes AS x ON x.object_id = i.object_id AND x.index_id = i.index_id
WHERE i.object_id IN (SELECT id FROM @wanted) AND (i.type = 4 OR x.xml_index_type > 1);
