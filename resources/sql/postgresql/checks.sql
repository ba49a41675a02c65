-- $1: the tables.
SELECT k.conrelid, k.conname, pg_get_expr(k.conbin, k.conrelid), k.convalidated,
       k.coninhcount > 0, d.description
FROM pg_constraint k
LEFT JOIN pg_description d ON d.objoid = k.oid AND d.classoid = 'pg_constraint'::regclass
WHERE k.contype = 'c' AND k.conrelid = ANY ($1::oid[])
ORDER BY k.conrelid, k.conname
