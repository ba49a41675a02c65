-- Of schemas, modules and sequences. Class 1 is an object or its column, 2 a parameter, 3 a schema.
SELECT SCHEMA_NAME(o.schema_id), o.name,
       CASE WHEN p.class = 2 THEN 'PARAMETER' WHEN p.minor_id <> 0 THEN 'COLUMN' END,
       CASE WHEN p.class = 2 THEN a.name ELSE COL_NAME(p.major_id, p.minor_id) END,
       p.name, CAST(p.value AS nvarchar(4000))
FROM sys.extended_properties AS p
JOIN sys.objects AS o ON o.object_id = p.major_id
LEFT JOIN sys.parameters AS a ON a.object_id = p.major_id AND a.parameter_id = p.minor_id
WHERE p.class IN (1, 2) AND o.type IN ('V', 'P', 'FN', 'IF', 'TF', 'SO')
UNION ALL
SELECT NULL, SCHEMA_NAME(p.major_id), NULL, NULL, p.name, CAST(p.value AS nvarchar(4000))
FROM sys.extended_properties AS p
WHERE p.class = 3
ORDER BY 3, 4, 5;
