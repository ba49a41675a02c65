-- Materialized views in JSON are made together, so one that reads another through a plain view has
-- to be a script, and so has one that reads such a one.
, uses AS MATERIALIZED (
    SELECT DISTINCT r.ev_class AS reader, d.refobjid AS source
    FROM pg_rewrite r
    JOIN pg_depend d ON d.classid = 'pg_rewrite'::regclass AND d.objid = r.oid
    WHERE r.oid >= 16384 AND r.rulename = '_RETURN' AND d.refclassid = 'pg_class'::regclass
      AND d.refobjid <> r.ev_class
), late AS (
    WITH RECURSIVE found (oid) AS (
        SELECT u.reader
        FROM uses u
        JOIN pg_class reader ON reader.oid = u.reader AND reader.relkind = 'v'
        JOIN pg_class source ON source.oid = u.source AND source.relkind = 'm'
        UNION
        SELECT u.reader FROM found JOIN uses u ON u.source = found.oid
    )
    SELECT c.* FROM relation c WHERE c.relkind = 'm' AND c.oid IN (SELECT oid FROM found)
)
SELECT 'view', v.nspname, v.relname, '', NULL, part.statement, part.word, part.identity,
       obj_description(part.oid, 'pg_class')
FROM late v, LATERAL (
    SELECT v.oid, v.word, v.sql_name,
           format(E'CREATE MATERIALIZED VIEW IF NOT EXISTS %s AS\n%s\nWITH %s', v.sql_name,
                  rtrim(pg_get_viewdef(v.oid), ';'),
                  CASE WHEN v.relispopulated THEN 'DATA' ELSE 'NO DATA' END)
    UNION ALL
    SELECT i.indexrelid, 'INDEX', i.indexrelid::regclass::text,
           regexp_replace(pg_get_indexdef(i.indexrelid), 'INDEX', 'INDEX IF NOT EXISTS')
    FROM pg_index i WHERE i.indrelid = v.oid AND i.indisvalid
) AS part (oid, word, identity, statement)
ORDER BY part.word DESC, part.identity COLLATE "C"
