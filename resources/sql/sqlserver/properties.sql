-- Class 1 is an object or its column, and 7 an index. A constraint is an object of its own.
SELECT CASE WHEN o.parent_object_id <> 0 THEN o.parent_object_id ELSE o.object_id END,
       CASE WHEN p.class = 7 THEN 'INDEX'
            WHEN o.parent_object_id <> 0 THEN 'CONSTRAINT'
            WHEN p.minor_id <> 0 THEN 'COLUMN' ELSE '' END,
       CASE WHEN p.class = 7 THEN i.name COLLATE DATABASE_DEFAULT
            WHEN o.parent_object_id <> 0 THEN o.name COLLATE DATABASE_DEFAULT
            WHEN p.minor_id <> 0 THEN COL_NAME(p.major_id, p.minor_id) END,
       p.name, CAST(p.value AS nvarchar(4000))
FROM sys.extended_properties AS p
JOIN sys.objects AS o ON o.object_id = p.major_id
LEFT JOIN sys.indexes AS i ON p.class = 7 AND i.object_id = p.major_id AND i.index_id = p.minor_id
WHERE p.class IN (1, 7)
    AND (o.object_id IN (SELECT id FROM @wanted)
         OR (o.type IN ('C', 'D', 'F', 'PK', 'UQ') AND o.parent_object_id IN (SELECT id FROM @wanted)));
