-- Widens the scope to every module that is schema-bound to it, directly or through others.
DECLARE @added int = 1;
WHILE @added > 0
BEGIN
    INSERT INTO @wanted (id)
    SELECT DISTINCT d.referencing_id
    FROM sys.sql_expression_dependencies AS d
    JOIN sys.sql_modules AS m ON m.object_id = d.referencing_id
    WHERE d.referencing_class = 1 AND d.referenced_class = 1 AND d.is_schema_bound_reference = 1
        AND d.referenced_id IN (SELECT id FROM @wanted)
        AND d.referencing_id NOT IN (SELECT id FROM @wanted);
    SET @added = @@ROWCOUNT;
END;
