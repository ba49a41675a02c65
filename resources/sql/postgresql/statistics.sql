-- $1: the tables.
SELECT s.stxrelid, n.nspname, s.stxname, s.stxkeys, array_to_string(s.stxkind, ''),
       array_to_string(pg_get_statisticsobjdef_expressions(s.oid), chr(31))
FROM pg_statistic_ext s
JOIN pg_namespace n ON n.oid = s.stxnamespace
WHERE s.stxrelid = ANY ($1::oid[])
ORDER BY s.stxname
