SELECT SCHEMA_NAME(o.schema_id), o.name, i.name, CAST(p.value AS nvarchar(4000)),
       CAST(d.value AS nvarchar(10)), RTRIM(o.type)
FROM sys.extended_properties AS p
JOIN sys.objects AS o ON o.object_id = p.major_id
LEFT JOIN sys.indexes AS i ON p.class = 7 AND i.object_id = p.major_id AND i.index_id = p.minor_id
LEFT JOIN sys.extended_properties AS d
    ON p.class = 1 AND d.class = 1 AND d.major_id = p.major_id AND d.minor_id = 0
        AND d.name = N'PreventDrop'
WHERE o.type IN ('U', 'V') AND (p.class = 7 OR (p.class = 1 AND p.minor_id = 0))
    AND p.name = CASE WHEN o.type = 'V' AND p.class = 1 THEN N'SchemaSmith_Product'
                      ELSE N'ProductName' END;
