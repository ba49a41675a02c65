-- One row for each column. The system's stoplist has the id 0, and none is NULL.
SELECT f.object_id, g.name, i.name, f.change_tracking_state_desc, f.stoplist_id, s.name,
       COL_NAME(c.object_id, c.column_id), COL_NAME(c.object_id, c.type_column_id),
       c.language_id, c.statistical_semantics
FROM sys.fulltext_indexes AS f
JOIN sys.fulltext_index_columns AS c ON c.object_id = f.object_id
JOIN sys.indexes AS i ON i.object_id = f.object_id AND i.index_id = f.unique_index_id
LEFT JOIN sys.fulltext_catalogs AS g ON g.fulltext_catalog_id = f.fulltext_catalog_id
LEFT JOIN sys.fulltext_stoplists AS s ON s.stoplist_id = f.stoplist_id
WHERE f.object_id IN (SELECT id FROM @wanted)
ORDER BY f.object_id, c.column_id;
