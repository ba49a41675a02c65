-- A page has 8 KB. Units of type 2 hold large values, and name their partition by its other id.
SELECT OBJECT_SCHEMA_NAME(w.id), OBJECT_NAME(w.id),
       (SELECT SUM(a.used_pages) * 8192
        FROM sys.partitions AS p
        JOIN sys.allocation_units AS a
            ON a.container_id = CASE a.type WHEN 2 THEN p.partition_id ELSE p.hobt_id END
        WHERE p.object_id = w.id),
       (SELECT SUM(p.rows) FROM sys.partitions AS p WHERE p.object_id = w.id AND p.index_id < 2)
FROM @wanted AS w;
