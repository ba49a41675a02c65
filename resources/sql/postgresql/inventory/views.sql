SELECT 'view', v.nspname, v.relname, '', NULL,
       format(E'CREATE OR REPLACE VIEW %s%s AS\n%s', v.sql_name,
              ' WITH (' || array_to_string(v.reloptions, ', ') || ')',
              rtrim(pg_get_viewdef(v.oid), ';')),
       'VIEW', v.sql_name, d.description
FROM relation v
LEFT JOIN pg_description d
    ON d.objoid = v.oid AND d.classoid = 'pg_class'::regclass AND d.objsubid = 0
WHERE v.relkind = 'v'
