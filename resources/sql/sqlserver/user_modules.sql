-- A trigger on the database is in no schema.
SELECT SCHEMA_NAME(o.schema_id), COALESCE(o.name, t.name), RTRIM(COALESCE(o.type, t.type)),
       m.definition, m.uses_ansi_nulls, m.uses_quoted_identifier, t.is_disabled,
       OBJECT_NAME(NULLIF(t.parent_id, 0))
FROM sys.sql_modules AS m
LEFT JOIN sys.objects AS o ON o.object_id = m.object_id
LEFT JOIN sys.triggers AS t ON t.object_id = m.object_id
WHERE COALESCE(o.is_ms_shipped, t.is_ms_shipped) = 0
    AND COALESCE(o.type, t.type) IN ('V', 'P', 'FN', 'IF', 'TF', 'TR')
    AND m.object_id NOT IN (SELECT p.major_id FROM sys.extended_properties AS p
                            WHERE p.class = 1 AND p.name = N'microsoft_database_tools_support');
