-- A database's structure, to compare with another's. The server has no dump of its own. These
-- queries share nothing with the catalog reader's, so that a blind spot there shows here.
SELECT 'table', SCHEMA_NAME(schema_id), name, temporal_type, OBJECT_NAME(history_table_id),
       is_tracked_by_cdc
FROM sys.tables WHERE is_ms_shipped = 0;

SELECT 'column', SCHEMA_NAME(t.schema_id), t.name, c.name, TYPE_NAME(c.user_type_id), c.max_length,
       c.precision, c.scale, c.collation_name, c.is_nullable, c.is_identity, c.is_rowguidcol,
       c.is_sparse, c.generated_always_type, c.xml_collection_id, c.encryption_type
FROM sys.columns AS c JOIN sys.tables AS t ON t.object_id = c.object_id WHERE t.is_ms_shipped = 0;

SELECT 'identity', OBJECT_SCHEMA_NAME(object_id), OBJECT_NAME(object_id), name,
       CAST(seed_value AS bigint), CAST(increment_value AS bigint), is_not_for_replication
FROM sys.identity_columns WHERE OBJECTPROPERTY(object_id, 'IsUserTable') = 1;

SELECT 'computed', OBJECT_NAME(object_id), name, CAST(definition AS varchar(2000)), is_persisted
FROM sys.computed_columns WHERE OBJECTPROPERTY(object_id, 'IsUserTable') = 1;

SELECT 'mask', OBJECT_NAME(object_id), name, masking_function FROM sys.masked_columns;

SELECT 'default', OBJECT_SCHEMA_NAME(parent_object_id), OBJECT_NAME(parent_object_id),
       COL_NAME(parent_object_id, parent_column_id), name, CAST(definition AS varchar(2000))
FROM sys.default_constraints WHERE is_ms_shipped = 0;

SELECT 'check', OBJECT_NAME(parent_object_id), name, CAST(definition AS varchar(2000)),
       is_not_trusted, is_disabled
FROM sys.check_constraints WHERE is_ms_shipped = 0;

SELECT 'index', SCHEMA_NAME(o.schema_id), o.name, i.name, i.type, i.is_unique, i.is_primary_key,
       i.is_unique_constraint, CAST(i.filter_definition AS varchar(2000)), i.fill_factor % 100,
       i.is_padded, i.ignore_dup_key, i.is_disabled, p.data_compression,
       COL_NAME(c.object_id, c.column_id), c.key_ordinal, c.is_descending_key, c.is_included_column
FROM sys.indexes AS i
JOIN sys.objects AS o ON o.object_id = i.object_id
LEFT JOIN sys.partitions AS p ON p.object_id = i.object_id AND p.index_id = i.index_id
LEFT JOIN sys.index_columns AS c ON c.object_id = i.object_id AND c.index_id = i.index_id
WHERE o.is_ms_shipped = 0 AND o.type IN ('U', 'V');

SELECT 'xml index', OBJECT_NAME(object_id), name, secondary_type FROM sys.xml_indexes;

SELECT 'full text', OBJECT_NAME(f.object_id), COL_NAME(c.object_id, c.column_id), c.language_id,
       f.change_tracking_state, f.stoplist_id
FROM sys.fulltext_indexes AS f JOIN sys.fulltext_index_columns AS c ON c.object_id = f.object_id;

SELECT 'statistics', OBJECT_NAME(s.object_id), s.name, CAST(s.filter_definition AS varchar(2000)),
       c.stats_column_id, COL_NAME(c.object_id, c.column_id)
FROM sys.stats AS s JOIN sys.stats_columns AS c ON c.object_id = s.object_id AND c.stats_id = s.stats_id
WHERE s.user_created = 1;

SELECT 'key', OBJECT_NAME(f.parent_object_id), f.name, OBJECT_NAME(f.referenced_object_id),
       COL_NAME(c.parent_object_id, c.parent_column_id),
       COL_NAME(c.referenced_object_id, c.referenced_column_id), f.delete_referential_action,
       f.update_referential_action, f.is_not_trusted, f.is_disabled
FROM sys.foreign_keys AS f JOIN sys.foreign_key_columns AS c ON c.constraint_object_id = f.object_id;

SELECT 'module', OBJECT_NAME(m.object_id), m.is_schema_bound, c.name, TYPE_NAME(c.user_type_id)
FROM sys.sql_modules AS m LEFT JOIN sys.columns AS c ON c.object_id = m.object_id
WHERE OBJECTPROPERTY(m.object_id, 'IsMSShipped') = 0;

SELECT 'grant', OBJECT_NAME(major_id), permission_name, state, USER_NAME(grantee_principal_id)
FROM sys.database_permissions WHERE class = 1 AND major_id > 0;

SELECT 'property', OBJECT_SCHEMA_NAME(major_id), OBJECT_NAME(major_id), class,
       CASE class WHEN 1 THEN COL_NAME(major_id, minor_id) END, name, CAST(value AS varchar(2000))
FROM sys.extended_properties WHERE class IN (1, 7) AND name NOT IN ('ProductName', 'PreventDrop');
