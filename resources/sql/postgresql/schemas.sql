-- Every lasting schema, and whether it holds the procedures that stand in for dropping and creating
-- tables.
SELECT n.nspname,
       n.nspname = 'SchemaSmith' AND EXISTS (
           SELECT FROM pg_proc p
           WHERE p.pronamespace = n.oid AND p.proname = 'CustomTableDrop') AS has_drop_hook,
       n.nspname = 'SchemaSmith' AND EXISTS (
           SELECT FROM pg_proc p
           WHERE p.pronamespace = n.oid AND p.proname = 'CustomTableRestore') AS has_restore_hook
FROM pg_namespace n
WHERE n.nspname !~ '^pg_(toast_)?temp_'
