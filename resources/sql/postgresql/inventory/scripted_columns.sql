-- The defaults and comments of the columns of views and composite types.
SELECT CASE c.relkind WHEN 'v' THEN 'view' ELSE 'type' END, n.nspname, c.relname, '', NULL,
       CASE WHEN def.adbin IS NOT NULL
            THEN format('ALTER VIEW %I.%I ALTER COLUMN %I SET DEFAULT %s', n.nspname, c.relname,
                        a.attname, pg_get_expr(def.adbin, 0)) END,
       'COLUMN', format('%I.%I.%I', n.nspname, c.relname, a.attname), d.description
FROM pg_class c
JOIN space n ON n.oid = c.relnamespace
JOIN pg_attribute a ON a.attrelid = c.oid
LEFT JOIN pg_attrdef def ON def.adrelid = c.oid AND def.adnum = a.attnum
LEFT JOIN pg_description d
    ON d.objoid = c.oid AND d.classoid = 'pg_class'::regclass AND d.objsubid = a.attnum
WHERE c.relkind IN ('v', 'c') AND a.attnum > 0
  AND (def.adbin IS NOT NULL OR d.description IS NOT NULL)
  AND c.oid NOT IN (SELECT objid FROM given WHERE classid = 'pg_class'::regclass)
  AND c.reltype NOT IN (SELECT objid FROM given WHERE classid = 'pg_type'::regclass)
ORDER BY a.attnum
