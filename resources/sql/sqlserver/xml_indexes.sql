-- Selective ones are left out: a package cannot declare them.
SELECT x.object_id, x.name, COL_NAME(k.object_id, k.column_id), p.name, x.secondary_type_desc
FROM sys.xml_indexes AS x
JOIN sys.index_columns AS k ON k.object_id = x.object_id AND k.index_id = x.index_id
LEFT JOIN sys.indexes AS p ON p.object_id = x.object_id AND p.index_id = x.using_xml_index_id
WHERE x.object_id IN (SELECT id FROM @wanted) AND x.xml_index_type IN (0, 1)
ORDER BY x.object_id, x.index_id;
