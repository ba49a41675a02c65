-- $1, $2: the schemas and names of the tables. A table without a page of rows counts as 0 bytes,
-- whatever its indexes take. reltuples is -1 until the table has been analysed.
WITH RECURSIVE family AS (
    SELECT wanted.schema, wanted.name, c.oid
    FROM unnest($1::name[], $2::name[]) AS wanted (schema, name)
    JOIN pg_namespace n ON n.nspname = wanted.schema
    JOIN pg_class c ON c.relnamespace = n.oid AND c.relname = wanted.name
    UNION
    SELECT family.schema, family.name, i.inhrelid
    FROM family
    JOIN pg_inherits i ON i.inhparent = family.oid
)
SELECT family.schema, family.name,
       sum(CASE WHEN pg_relation_size(c.oid) = 0 THEN 0 ELSE pg_total_relation_size(c.oid) END),
       coalesce(sum(c.reltuples::bigint) FILTER (WHERE c.reltuples > 0 AND c.relkind <> 'p'), -1)
FROM family
JOIN pg_class c ON c.oid = family.oid
GROUP BY family.schema, family.name
