SELECT SCHEMA_NAME(q.schema_id), q.name, TYPE_NAME(q.system_type_id), q.precision,
       CAST(q.start_value AS nvarchar(40)), CAST(q.increment AS nvarchar(40)),
       CAST(q.minimum_value AS nvarchar(40)), CAST(q.maximum_value AS nvarchar(40)),
       q.is_cycling, q.is_cached, q.cache_size
FROM sys.sequences AS q
WHERE q.is_ms_shipped = 0;
