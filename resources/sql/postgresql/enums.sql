-- $1, $2: the schemas and names of the types. A row for each label, or one for an enum with none.
SELECT n.nspname, t.typname, e.enumlabel
FROM unnest($1::name[], $2::name[]) AS wanted (schema, name)
JOIN pg_namespace n ON n.nspname = wanted.schema
JOIN pg_type t ON t.typnamespace = n.oid AND t.typname = wanted.name AND t.typtype = 'e'
LEFT JOIN pg_enum e ON e.enumtypid = t.oid
ORDER BY t.oid, e.enumsortorder
