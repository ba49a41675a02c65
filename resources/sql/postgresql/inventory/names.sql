SELECT 'r', nspname, relname, relkind = 'm' AND NOT relispopulated
FROM relation
WHERE relkind <> 'S' OR oid NOT IN (
    SELECT objid FROM pg_depend WHERE classid = 'pg_class'::regclass AND deptype = 'i')
UNION ALL
SELECT 't', nspname, typname, false FROM own_type WHERE typtype IN ('e', 'd')
