-- Types: 0 heap, 1 clustered, 2 nonclustered, 5 and 6 their columnstore forms.
SELECT i.object_id, i.type, i.name, i.is_primary_key, i.is_unique_constraint, i.is_unique,
       i.has_filter, i.filter_definition, i.fill_factor, i.is_disabled,
       (SELECT CASE WHEN MIN(p.data_compression) <> MAX(p.data_compression) THEN N'MIXED'
                    ELSE MIN(p.data_compression_desc) END
        FROM sys.partitions AS p
        WHERE p.object_id = i.object_id AND p.index_id = i.index_id),
       i.is_padded, i.ignore_dup_key, i.allow_row_locks, i.allow_page_locks,
       s.name, RTRIM(s.type),
       -- Without ON, an index goes where its table is.
       CASE WHEN s.is_default = 1 AND i.data_space_id = (
           SELECT h.data_space_id FROM sys.indexes AS h
           WHERE h.object_id = i.object_id AND h.index_id < 2) THEN 1 ELSE 0 END
FROM sys.indexes AS i
LEFT JOIN sys.data_spaces AS s ON s.data_space_id = i.data_space_id
WHERE i.object_id IN (SELECT id FROM @wanted) AND i.type IN (0, 1, 2, 5, 6)
    AND i.is_hypothetical = 0
ORDER BY i.object_id, i.index_id;
