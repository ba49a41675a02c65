-- Overloads share a script, so one whose parsed body may call another comes after it.
SELECT CASE WHEN p.prokind = 'p' THEN 'procedure'
            WHEN p.prokind = 'w' THEN 'window function'
            WHEN p.prorettype IN ('trigger'::regtype, 'event_trigger'::regtype)
                THEN 'trigger function'
            ELSE 'function' END,
       p.nspname, p.proname, pg_get_function_identity_arguments(p.oid), NULL,
       rtrim(pg_get_functiondef(p.oid), E'\n'),
       CASE p.prokind WHEN 'p' THEN 'PROCEDURE' ELSE 'FUNCTION' END, p.sql_name, d.description
FROM routine p
LEFT JOIN pg_description d ON d.objoid = p.oid AND d.classoid = 'pg_proc'::regclass
WHERE p.prokind <> 'a'
ORDER BY p.prosqlbody IS NOT NULL, p.pronargs DESC, p.sql_name COLLATE "C"
