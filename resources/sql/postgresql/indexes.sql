-- $1: the relations. Keys come as numbers and are put together by the reader: asking the server for
-- each index's definition would take longer than all the rest.
SELECT i.indrelid, c.relname, k.contype, i.indisunique, am.amname, i.indnkeyatts, i.indkey,
       i.indoption, i.indclass, i.indcollation,
       CASE WHEN i.indexprs IS NOT NULL THEN (
           SELECT string_agg(pg_get_indexdef(i.indexrelid, n, false), chr(31) ORDER BY n)
           FROM generate_series(1, i.indnkeyatts) AS n) END AS key_texts,
       CASE WHEN i.indexprs IS NOT NULL THEN pg_get_indexdef(i.indexrelid) END AS definition,
       CASE WHEN am.amname <> 'btree' THEN (
           SELECT string_agg(coalesce(array_to_string(a.attoptions, ','), ''), chr(31)
                             ORDER BY a.attnum)
           FROM pg_attribute a WHERE a.attrelid = i.indexrelid) END AS class_options,
       CASE WHEN k.contype = 'x' THEN (
           SELECT string_agg(CASE WHEN pg_operator_is_visible(o.oid) THEN ''
                                  ELSE o.oprnamespace::regnamespace || '.' END || o.oprname,
                             chr(31) ORDER BY used.position)
           FROM unnest(k.conexclop) WITH ORDINALITY AS used (oid, position)
           JOIN pg_operator o ON o.oid = used.oid) END AS operators,
       pg_get_expr(i.indpred, i.indrelid), i.indisclustered, i.indisvalid, i.indisreplident,
       i.indnullsnotdistinct, k.condeferrable, k.condeferred,
       array_to_string(c.reloptions, chr(31)), ts.spcname, c.relispartition, d.description
FROM pg_index i
JOIN pg_class c ON c.oid = i.indexrelid
JOIN pg_am am ON am.oid = c.relam
LEFT JOIN pg_constraint k ON k.conindid = i.indexrelid AND k.contype IN ('p', 'u', 'x')
LEFT JOIN pg_tablespace ts ON ts.oid = c.reltablespace
LEFT JOIN pg_description d
    ON d.objoid = coalesce(k.oid, c.oid) AND d.objsubid = 0
    AND d.classoid = CASE WHEN k.oid IS NULL THEN 'pg_class' ELSE 'pg_constraint' END::regclass
WHERE i.indrelid = ANY ($1::oid[])
ORDER BY i.indrelid, c.relname
