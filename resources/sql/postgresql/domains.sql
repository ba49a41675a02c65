-- $1, $2: the schemas and names of the types. A row for each check, or one for a domain with none.
SELECT n.nspname, t.typname, format_type(t.typbasetype, t.typtypmod), t.typnotnull,
       pg_get_expr(t.typdefaultbin, 0), k.conname, pg_get_expr(k.conbin, 0)
FROM unnest($1::name[], $2::name[]) AS wanted (schema, name)
JOIN pg_namespace n ON n.nspname = wanted.schema
JOIN pg_type t ON t.typnamespace = n.oid AND t.typname = wanted.name AND t.typtype = 'd'
LEFT JOIN pg_constraint k ON k.contypid = t.oid AND k.contype = 'c'
ORDER BY t.oid, k.conname
