-- $1: the names of the relations. Who inherits from them and from whom they inherit, but not their
-- partitions, which can be many.
SELECT child_schema.nspname, child.relname, parent_schema.nspname, parent.relname
FROM pg_inherits i
JOIN pg_class child ON child.oid = i.inhrelid AND child.relkind IN ('r', 'p', 'f')
JOIN pg_class parent ON parent.oid = i.inhparent
JOIN pg_namespace child_schema ON child_schema.oid = child.relnamespace
JOIN pg_namespace parent_schema ON parent_schema.oid = parent.relnamespace
WHERE child.relname = ANY ($1::name[])
   OR (parent.relkind <> 'p' AND parent.relname = ANY ($1::name[]))
