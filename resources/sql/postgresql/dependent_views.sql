-- $1: rules. For those that define a view, the same columns as dependent_parts.sql gives,
-- then the statements for its indexes and whether it holds rows.
SELECT 'pg_rewrite', r.oid, CASE c.relkind WHEN 'm' THEN 'm' ELSE 'v' END, n.nspname, c.relname,
       NULL, format('DROP %s %s', it.kind, it.name),
       format('CREATE %s %s%s%s%s AS%s%s', it.kind, it.name,
              ' USING ' || quote_ident(nullif(am.amname, 'heap')),
              (SELECT ' WITH (' || string_agg(format('%I = %L', option_name, option_value), ', ') || ')'
               FROM pg_options_to_table(c.reloptions)),
              ' TABLESPACE ' || quote_ident(ts.spcname),
              rtrim(pg_get_viewdef(c.oid), ';'),
              CASE WHEN NOT c.relispopulated THEN ' WITH NO DATA' END),
       (SELECT string_agg(statement, chr(31) ORDER BY rank) FROM (
            SELECT 1, format('ALTER VIEW %s ALTER COLUMN %I SET DEFAULT %s', it.name, a.attname,
                             pg_get_expr(def.adbin, def.adrelid))
            FROM pg_attrdef def
            JOIN pg_attribute a ON a.attrelid = def.adrelid AND a.attnum = def.adnum
            WHERE def.adrelid = c.oid
            UNION ALL
            SELECT 1, format('COMMENT ON COLUMN %s.%I IS %L', it.name, a.attname,
                             col_description(c.oid, a.attnum))
            FROM pg_attribute a
            WHERE a.attrelid = c.oid AND col_description(c.oid, a.attnum) IS NOT NULL
            UNION ALL
            SELECT 1, format('GRANT %s (%I) ON %s TO %s%s', g.privilege_type, a.attname, it.name,
                             coalesce(nullif(g.grantee, 0)::regrole::text, 'PUBLIC'),
                             CASE WHEN g.is_grantable THEN ' WITH GRANT OPTION' END)
            FROM pg_attribute a, aclexplode(a.attacl) g
            WHERE a.attrelid = c.oid
        ) AS detail (rank, statement)),
       (SELECT string_agg(statement, chr(31) ORDER BY rank) FROM (
            SELECT 1, pg_get_indexdef(i.indexrelid) FROM pg_index i WHERE i.indrelid = c.oid
            UNION ALL
            SELECT 2, format('COMMENT ON INDEX %s IS %L', i.indexrelid::regclass,
                             obj_description(i.indexrelid, 'pg_class'))
            FROM pg_index i
            WHERE i.indrelid = c.oid AND obj_description(i.indexrelid, 'pg_class') IS NOT NULL
            UNION ALL
            SELECT 2, format('ALTER MATERIALIZED VIEW %s CLUSTER ON %I', it.name, x.relname)
            FROM pg_index i JOIN pg_class x ON x.oid = i.indexrelid
            WHERE i.indrelid = c.oid AND i.indisclustered
        ) AS detail (rank, statement)),
       c.relispopulated
FROM pg_rewrite r
JOIN pg_class c ON c.oid = r.ev_class
JOIN pg_namespace n ON n.oid = c.relnamespace
LEFT JOIN pg_am am ON am.oid = c.relam
LEFT JOIN pg_tablespace ts ON ts.oid = c.reltablespace
CROSS JOIN LATERAL (
    SELECT CASE c.relkind WHEN 'm' THEN 'MATERIALIZED VIEW' ELSE 'VIEW' END,
           format('%I.%I', n.nspname, c.relname)) AS it (kind, name)
WHERE r.oid = ANY ($1::oid[]) AND r.rulename = '_RETURN'
