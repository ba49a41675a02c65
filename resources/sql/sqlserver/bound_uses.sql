-- Without what a table's own checks and computed columns use of it: the diff knows those.
SELECT o.object_id, SCHEMA_NAME(o.schema_id), o.name, o.type_desc,
       OBJECT_SCHEMA_NAME(d.referenced_id), OBJECT_NAME(d.referenced_id),
       COL_NAME(d.referenced_id, d.referenced_minor_id)
FROM sys.sql_expression_dependencies AS d
JOIN sys.objects AS o ON o.object_id = d.referencing_id
WHERE d.referencing_class = 1 AND d.referenced_class = 1 AND d.is_schema_bound_reference = 1
    AND d.referenced_id IN (SELECT id FROM @wanted)
    AND d.referenced_id NOT IN (o.object_id, o.parent_object_id)
ORDER BY 2, 3;
