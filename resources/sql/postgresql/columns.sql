-- $1: the relations. A plain default names no column, so it is written out without its table,
-- which would have to be opened and locked.
SELECT a.attrelid, a.attnum, a.attname, a.atttypid, a.atttypmod, a.attnotnull, a.attidentity,
       a.attgenerated, a.attstorage, a.attcompression, a.attcollation, a.attinhcount > 0,
       pg_get_expr(def.adbin, CASE WHEN a.attgenerated = '' THEN 0 ELSE a.attrelid END),
       d.description
FROM pg_attribute a
LEFT JOIN pg_attrdef def ON def.adrelid = a.attrelid AND def.adnum = a.attnum
LEFT JOIN pg_description d
    ON d.objoid = a.attrelid AND d.classoid = 'pg_class'::regclass AND d.objsubid = a.attnum
WHERE a.attrelid = ANY ($1::oid[]) AND a.attnum > 0 AND NOT a.attisdropped
ORDER BY a.attrelid, a.attnum
