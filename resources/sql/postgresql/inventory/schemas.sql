-- This and the other queries for scripts give a row for each statement: the kind, schema, name and
-- qualifier of its object; the condition to run it on; the statement; the object's word and
-- identity, for COMMENT and DROP; its comment.
SELECT 'schema', '', n.nspname::text, '', NULL,
       format('CREATE SCHEMA IF NOT EXISTS %I', n.nspname), 'SCHEMA', quote_ident(n.nspname),
       d.description
FROM space n
LEFT JOIN pg_description d ON d.objoid = n.oid AND d.classoid = 'pg_namespace'::regclass
WHERE n.oid NOT IN (SELECT objid FROM given WHERE classid = 'pg_namespace'::regclass)
  AND (n.nspname <> 'public' OR d.description <> 'standard public schema')
UNION ALL
SELECT 'extension', '', e.extname, '', NULL,
       concat(CASE WHEN e.extnamespace NOT IN (SELECT oid FROM space)
                    AND e.extnamespace::regnamespace::text NOT IN ('public', 'pg_catalog')
                   THEN format(E'CREATE SCHEMA IF NOT EXISTS %s;\n\n', e.extnamespace::regnamespace) END,
              format('CREATE EXTENSION IF NOT EXISTS %I WITH SCHEMA %s', e.extname,
                     e.extnamespace::regnamespace)),
       'EXTENSION', quote_ident(e.extname),
       -- Only its owner may comment on it, so the comment that it comes with is left out.
       CASE WHEN d.description IS NOT NULL THEN nullif(d.description, (
           SELECT comment FROM pg_available_extensions WHERE name = e.extname)) END
FROM pg_extension e
LEFT JOIN pg_description d ON d.objoid = e.oid AND d.classoid = 'pg_extension'::regclass
WHERE e.extname <> 'plpgsql'
