-- $1, $2: the schemas and names of the tables. What a column would lose by being dropped and added.
SELECT n.nspname, c.relname, a.attname, string_agg(setting.statement, chr(31))
FROM unnest($1::name[], $2::name[]) AS wanted (schema, name)
JOIN pg_namespace n ON n.nspname = wanted.schema
JOIN pg_class c ON c.relnamespace = n.oid AND c.relname = wanted.name
JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped
CROSS JOIN LATERAL (
    SELECT format('GRANT %s (%I) ON %I.%I TO %s%s', g.privilege_type, a.attname, n.nspname,
                  c.relname, coalesce(nullif(g.grantee, 0)::regrole::text, 'PUBLIC'),
                  CASE WHEN g.is_grantable THEN ' WITH GRANT OPTION' END)
    FROM aclexplode(a.attacl) g
    UNION ALL
    SELECT format('ALTER TABLE %I.%I ALTER COLUMN %I SET STATISTICS %s', n.nspname, c.relname,
                  a.attname, a.attstattarget)
    WHERE a.attstattarget >= 0
    UNION ALL
    -- Only the options that a user can set: some builds of the server keep their own here.
    SELECT format('ALTER TABLE %I.%I ALTER COLUMN %I SET (%s = %s)', n.nspname, c.relname,
                  a.attname, option_name, option_value)
    FROM pg_options_to_table(a.attoptions)
    WHERE option_name IN ('n_distinct', 'n_distinct_inherited')
) AS setting (statement)
GROUP BY n.nspname, c.relname, a.attname
ORDER BY n.nspname, c.relname, a.attname
