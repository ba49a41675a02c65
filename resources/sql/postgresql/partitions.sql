-- $1: the tables.
SELECT i.inhparent, n.nspname, c.relname, pg_get_expr(c.relpartbound, 0)
FROM pg_inherits i
JOIN pg_class c ON c.oid = i.inhrelid AND c.relispartition
JOIN pg_namespace n ON n.oid = c.relnamespace
WHERE i.inhparent = ANY ($1::oid[])
ORDER BY c.relname
