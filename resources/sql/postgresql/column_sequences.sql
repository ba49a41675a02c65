-- $1: the relations. The sequence behind each identity, and behind each default that is a bare
-- nextval(). Ownership comes from the catalog, never from the sequence's name.
WITH link AS (
    SELECT d.refobjid AS relation, d.refobjsubid AS attnum, d.objid AS sequence, true AS owned
    FROM pg_sequence s
    JOIN pg_depend d ON d.classid = 'pg_class'::regclass AND d.objid = s.seqrelid
    WHERE d.refclassid = 'pg_class'::regclass AND d.deptype = 'i'
    UNION ALL
    SELECT def.adrelid, def.adnum, s.seqrelid,
           EXISTS (SELECT FROM pg_depend o
                   WHERE o.classid = 'pg_class'::regclass AND o.objid = s.seqrelid
                     AND o.refobjid = def.adrelid AND o.refobjsubid = def.adnum)
    FROM pg_sequence s
    JOIN pg_depend d ON d.refclassid = 'pg_class'::regclass AND d.refobjid = s.seqrelid
    JOIN pg_attrdef def ON d.classid = 'pg_attrdef'::regclass AND def.oid = d.objid
)
SELECT link.relation, link.attnum, n.nspname, c.relname, link.owned,
       s.seqstart, s.seqincrement, s.seqmin, s.seqmax, s.seqcache, s.seqcycle
FROM link
JOIN pg_sequence s ON s.seqrelid = link.sequence
JOIN pg_class c ON c.oid = link.sequence
JOIN pg_namespace n ON n.oid = c.relnamespace
WHERE link.relation = ANY ($1::oid[])
