-- The tracking tables and their columns, which any role may see; one row of NULLs for a bare schema.
SELECT c.relname, a.attname
FROM pg_namespace n
LEFT JOIN pg_class c ON c.relnamespace = n.oid
    AND c.relname IN ('CompletedMigrationScripts', 'ProductOwnership', 'QuenchScriptChecksums')
LEFT JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped
WHERE n.nspname = 'SchemaSmith'
