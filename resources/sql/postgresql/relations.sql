-- $1, $2: the schemas and names of the relations. Lists are joined by chr(31) in all these queries.
SELECT c.oid, n.nspname, c.relname, c.relkind, c.relnatts, c.relpersistence, am.amname,
       array_to_string(c.reloptions, chr(31)) AS options,
       c.relrowsecurity, c.relforcerowsecurity, c.relhassubclass, c.relhasrules,
       c.oid IN (SELECT tgrelid FROM pg_trigger
                 WHERE NOT tgisinternal AND tgenabled <> 'D') AS has_triggers,
       d.description, ts.spcname,
       CASE WHEN c.relkind = 'm' THEN pg_get_viewdef(c.oid) END AS definition,
       CASE WHEN c.relkind = 'p' THEN pg_get_partkeydef(c.oid) END AS partition_key
FROM unnest($1::name[], $2::name[]) AS wanted (schema, name)
JOIN pg_namespace n ON n.nspname = wanted.schema
JOIN pg_class c ON c.relnamespace = n.oid AND c.relname = wanted.name
LEFT JOIN pg_am am ON am.oid = c.relam
LEFT JOIN pg_tablespace ts ON ts.oid = c.reltablespace
LEFT JOIN pg_description d
    ON d.objoid = c.oid AND d.classoid = 'pg_class'::regclass AND d.objsubid = 0
ORDER BY n.nspname, c.relname
