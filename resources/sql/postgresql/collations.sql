-- Outside the two usual schemas a collation goes by its quoted, qualified name.
SELECT c.oid,
       CASE WHEN n.nspname IN ('pg_catalog', 'public') THEN c.collname::text
            ELSE '"' || replace(n.nspname, '"', '""') || '"."' || replace(c.collname, '"', '""') || '"'
       END
FROM pg_collation c
JOIN pg_namespace n ON n.oid = c.collnamespace
