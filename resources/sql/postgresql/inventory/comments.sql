-- Those for which the JSON has no key.
, remark (schema, name, word, identity, class, object, part) AS (
    SELECT nspname, typname, CASE typtype WHEN 'd' THEN 'DOMAIN' ELSE 'TYPE' END, sql_name,
           'pg_type', oid, 0
    FROM own_type WHERE typtype IN ('d', 'e')
    UNION ALL
    SELECT t.nspname, t.typname, 'CONSTRAINT', format('%I ON DOMAIN %s', k.conname, t.sql_name),
           'pg_constraint', k.oid, 0
    FROM own_type t JOIN pg_constraint k ON k.contypid = t.oid
    UNION ALL
    SELECT nspname, relname, 'SEQUENCE', sql_name, 'pg_class', oid, 0
    FROM relation WHERE relkind = 'S'
    UNION ALL
    SELECT c.nspname, c.relname, 'COLUMN', format('%s.%I', c.sql_name, a.attname),
           'pg_class', c.oid, a.attnum
    FROM relation c JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0
    WHERE c.relkind = 'm'
    UNION ALL
    SELECT c.nspname, c.relname, 'POLICY', format('%I ON %s', p.polname, c.sql_name),
           'pg_policy', p.oid, 0
    FROM relation c JOIN pg_policy p ON p.polrelid = c.oid
    UNION ALL
    SELECT c.nspname, c.relname, 'STATISTICS',
           format('%s.%I', s.stxnamespace::regnamespace, s.stxname), 'pg_statistic_ext', s.oid, 0
    FROM relation c JOIN pg_statistic_ext s ON s.stxrelid = c.oid
    UNION ALL
    SELECT c.nspname, c.relname, 'INDEX', k.conindid::regclass::text, 'pg_class', k.conindid, 0
    FROM relation c JOIN pg_constraint k ON k.conrelid = c.oid AND k.contype IN ('p', 'u', 'x')
    WHERE k.conindid IN (SELECT objoid FROM pg_description)
)
SELECT 'settings', r.schema, r.name, '', NULL, NULL, r.word, r.identity, d.description
FROM remark r
JOIN pg_description d ON d.objoid = r.object AND d.classoid = r.class::regclass AND d.objsubid = r.part
ORDER BY r.identity COLLATE "C"
