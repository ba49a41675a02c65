-- Begins every query here. $1: the schemas, or none for all. What an extension or the server made
-- is not the user's.
WITH space AS (
    SELECT oid, nspname FROM pg_namespace
    WHERE nspname !~ '^pg_' AND nspname NOT IN ('information_schema', 'SchemaSmith')
      AND (cardinality($1::name[]) = 0 OR nspname = ANY ($1::name[]))
), given AS (
    SELECT classid, objid FROM pg_depend WHERE deptype = 'e'
    UNION ALL
    SELECT classid, objid FROM pg_depend
    WHERE deptype = 'i' AND classid IN ('pg_proc'::regclass, 'pg_cast'::regclass)
), relation AS NOT MATERIALIZED (
    SELECT c.*, n.nspname, format('%I.%I', n.nspname, c.relname) AS sql_name,
           CASE c.relkind WHEN 'v' THEN 'VIEW' WHEN 'm' THEN 'MATERIALIZED VIEW'
                WHEN 'S' THEN 'SEQUENCE' WHEN 'f' THEN 'FOREIGN TABLE' ELSE 'TABLE' END AS word
    FROM pg_class c
    JOIN space n ON n.oid = c.relnamespace
    WHERE c.relkind IN ('r', 'p', 'v', 'm', 'S', 'f')
      AND c.oid NOT IN (SELECT objid FROM given WHERE classid = 'pg_class'::regclass)
), own_type AS NOT MATERIALIZED (
    SELECT t.*, n.nspname, format('%I.%I', n.nspname, t.typname) AS sql_name
    FROM pg_type t
    JOIN space n ON n.oid = t.typnamespace
    WHERE t.typsubscript <> 'array_subscript_handler'::regproc AND t.typtype <> 'm'
      AND (t.typrelid = 0 OR t.typrelid IN (SELECT oid FROM pg_class WHERE relkind = 'c'))
      AND t.oid NOT IN (SELECT objid FROM given WHERE classid = 'pg_type'::regclass)
), routine AS NOT MATERIALIZED (
    SELECT p.*, n.nspname,
           format('%I.%I(%s)', n.nspname, p.proname, pg_get_function_identity_arguments(p.oid))
               AS sql_name
    FROM pg_proc p
    JOIN space n ON n.oid = p.pronamespace
    WHERE p.oid NOT IN (SELECT objid FROM given WHERE classid = 'pg_proc'::regclass)
)
