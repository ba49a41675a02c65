-- $1: the tables. Keys from them and to them.
SELECT k.conrelid, n.nspname, c.relname, k.conname,
       array_to_string(ARRAY(
           SELECT (SELECT attname FROM pg_attribute WHERE attrelid = k.conrelid AND attnum = number)
           FROM unnest(k.conkey) AS number), chr(31)),
       related_schema.nspname, related.relname,
       array_to_string(ARRAY(
           SELECT (SELECT attname FROM pg_attribute WHERE attrelid = k.confrelid AND attnum = number)
           FROM unnest(k.confkey) AS number), chr(31)),
       CASE WHEN k.confdelsetcols IS NOT NULL THEN (
           SELECT string_agg(a.attname, chr(31))
           FROM pg_attribute a
           WHERE a.attrelid = k.conrelid AND a.attnum = ANY (k.confdelsetcols)) END,
       k.confdeltype, k.confupdtype, k.confmatchtype, k.condeferrable, k.condeferred,
       k.convalidated, k.conparentid <> 0, related_index.relname, d.description
FROM pg_constraint k
JOIN pg_class c ON c.oid = k.conrelid
JOIN pg_namespace n ON n.oid = c.relnamespace
JOIN pg_class related ON related.oid = k.confrelid
JOIN pg_namespace related_schema ON related_schema.oid = related.relnamespace
JOIN pg_class related_index ON related_index.oid = k.conindid
LEFT JOIN pg_description d ON d.objoid = k.oid AND d.classoid = 'pg_constraint'::regclass
WHERE k.contype = 'f' AND (k.conrelid = ANY ($1::oid[]) OR k.confrelid = ANY ($1::oid[]))
ORDER BY n.nspname, c.relname, k.conname
