-- An operator that another has only named as its commutator or negator has no function yet.
SELECT 'operator', n.nspname::text, o.oprname::text COLLATE "C", o.oid::regoperator::text COLLATE "C",
       format('NOT EXISTS (SELECT FROM pg_operator WHERE oid = to_regoperator(%L) AND oprcode::oid <> 0)',
              o.oid::regoperator),
       format('CREATE OPERATOR %I.%s (%s)', n.nspname, o.oprname, concat_ws(', ',
           'FUNCTION = ' || o.oprcode,
           'LEFTARG = ' || format_type(nullif(o.oprleft, 0), NULL),
           'RIGHTARG = ' || format_type(o.oprright, NULL),
           (SELECT format('COMMUTATOR = OPERATOR(%s.%s)', oprnamespace::regnamespace, oprname)
            FROM pg_operator WHERE oid = o.oprcom),
           (SELECT format('NEGATOR = OPERATOR(%s.%s)', oprnamespace::regnamespace, oprname)
            FROM pg_operator WHERE oid = o.oprnegate),
           'RESTRICT = ' || nullif(o.oprrest::oid, 0)::regproc,
           'JOIN = ' || nullif(o.oprjoin::oid, 0)::regproc,
           CASE WHEN o.oprcanhash THEN 'HASHES' END, CASE WHEN o.oprcanmerge THEN 'MERGES' END)),
       'OPERATOR', o.oid::regoperator::text, obj_description(o.oid, 'pg_operator')
FROM pg_operator o
JOIN space n ON n.oid = o.oprnamespace
WHERE o.oprcode::oid <> 0
  AND o.oid NOT IN (SELECT objid FROM given WHERE classid = 'pg_operator'::regclass)
UNION ALL
SELECT 'operator', '', format('%s as %s', source, target), '',
       format('NOT EXISTS (SELECT FROM pg_cast WHERE castsource = %L::regtype AND casttarget = %L::regtype)',
              source, target),
       format('CREATE CAST (%s AS %s) %s%s', source, target,
              CASE c.castmethod WHEN 'b' THEN 'WITHOUT FUNCTION' WHEN 'i' THEN 'WITH INOUT'
                   ELSE 'WITH FUNCTION ' || c.castfunc::regprocedure END,
              CASE c.castcontext WHEN 'a' THEN ' AS ASSIGNMENT' WHEN 'i' THEN ' AS IMPLICIT' END),
       'CAST', format('(%s AS %s)', source, target), obj_description(c.oid, 'pg_cast')
FROM pg_cast c, format_type(c.castsource, NULL) AS source, format_type(c.casttarget, NULL) AS target
WHERE c.oid >= 16384 AND cardinality($1::name[]) = 0
  AND c.oid NOT IN (SELECT objid FROM given WHERE classid = 'pg_cast'::regclass)
ORDER BY 3, 4
