-- Statements that put a copy's sequences where these are. The sequence of a column may have another
-- name there.
SELECT format('position of %I.%I', s.schemaname, s.sequencename),
       CASE WHEN s.last_value IS NOT NULL THEN format(
           'SELECT setval(coalesce(to_regclass(%L), to_regclass(%s)), %s)',
           format('%I.%I', s.schemaname, s.sequencename),
           coalesce((SELECT format('pg_get_serial_sequence(%L, %L)',
                                   format('%s.%I', t.relnamespace::regnamespace, t.relname), a.attname)
                     FROM pg_catalog.pg_depend d
                     JOIN pg_catalog.pg_class t ON t.oid = d.refobjid
                     JOIN pg_catalog.pg_attribute a ON a.attrelid = t.oid AND a.attnum = d.refobjsubid
                     WHERE d.classid = 'pg_class'::regclass AND d.objid = c.oid
                       AND d.refclassid = 'pg_class'::regclass AND d.deptype IN ('a', 'i')), 'NULL'),
           s.last_value) END
FROM pg_catalog.pg_sequences s
JOIN pg_catalog.pg_namespace n ON n.nspname = s.schemaname
JOIN pg_catalog.pg_class c ON c.relnamespace = n.oid AND c.relname = s.sequencename
WHERE s.last_value IS NOT NULL OR NOT has_sequence_privilege(c.oid, 'SELECT, USAGE')
ORDER BY 1
