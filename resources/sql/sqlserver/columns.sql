SELECT c.object_id, c.name,
       t.is_user_defined, SCHEMA_NAME(t.schema_id), t.name, TYPE_NAME(c.system_type_id),
       c.max_length, c.precision, c.scale,
       SCHEMA_NAME(x.schema_id), x.name, c.is_xml_document,
       c.collation_name, c.is_nullable, c.is_rowguidcol, c.is_sparse,
       CAST(i.seed_value AS nvarchar(40)), CAST(i.increment_value AS nvarchar(40)),
       i.is_not_for_replication,
       c.is_computed, k.definition, k.is_persisted,
       d.name, d.is_system_named, d.definition,
       c.generated_always_type, c.is_hidden, c.is_column_set,
       c.is_masked, c.encryption_type_desc, c.encryption_algorithm_name
FROM sys.columns AS c
LEFT JOIN sys.types AS t ON t.user_type_id = c.user_type_id
LEFT JOIN sys.xml_schema_collections AS x ON x.xml_collection_id = c.xml_collection_id
LEFT JOIN sys.identity_columns AS i ON i.object_id = c.object_id AND i.column_id = c.column_id
LEFT JOIN sys.computed_columns AS k ON k.object_id = c.object_id AND k.column_id = c.column_id
LEFT JOIN sys.default_constraints AS d
    ON d.parent_object_id = c.object_id AND d.parent_column_id = c.column_id
WHERE c.object_id IN (SELECT id FROM @wanted)
ORDER BY c.object_id, c.column_id;
