SELECT 'aggregate', p.nspname, p.proname, pg_get_function_identity_arguments(p.oid), NULL,
       format(E'CREATE OR REPLACE AGGREGATE %I.%I(%s) (\n    %s\n)', p.nspname, p.proname,
              coalesce(nullif(pg_get_function_arguments(p.oid), ''), '*'), concat_ws(E',\n    ',
           'SFUNC = ' || a.aggtransfn,
           'STYPE = ' || format_type(a.aggtranstype, NULL),
           'SSPACE = ' || nullif(a.aggtransspace, 0),
           'INITCOND = ' || quote_literal(a.agginitval),
           'FINALFUNC = ' || nullif(a.aggfinalfn::oid, 0)::regproc,
           CASE WHEN a.aggfinalextra THEN 'FINALFUNC_EXTRA' END,
           CASE WHEN a.aggfinalfn::oid <> 0
                THEN 'FINALFUNC_MODIFY = ' || (modes ->> a.aggfinalmodify::text) END,
           'COMBINEFUNC = ' || nullif(a.aggcombinefn::oid, 0)::regproc,
           'SERIALFUNC = ' || nullif(a.aggserialfn::oid, 0)::regproc,
           'DESERIALFUNC = ' || nullif(a.aggdeserialfn::oid, 0)::regproc,
           'MSFUNC = ' || nullif(a.aggmtransfn::oid, 0)::regproc,
           'MINVFUNC = ' || nullif(a.aggminvtransfn::oid, 0)::regproc,
           'MSTYPE = ' || format_type(nullif(a.aggmtranstype, 0), NULL),
           'MSSPACE = ' || nullif(a.aggmtransspace, 0),
           'MINITCOND = ' || quote_literal(a.aggminitval),
           'MFINALFUNC = ' || nullif(a.aggmfinalfn::oid, 0)::regproc,
           CASE WHEN a.aggmfinalextra THEN 'MFINALFUNC_EXTRA' END,
           CASE WHEN a.aggmfinalfn::oid <> 0
                THEN 'MFINALFUNC_MODIFY = ' || (modes ->> a.aggmfinalmodify::text) END,
           (SELECT format('SORTOP = OPERATOR(%s.%s)', o.oprnamespace::regnamespace, o.oprname)
            FROM pg_operator o WHERE o.oid = a.aggsortop),
           CASE WHEN a.aggkind = 'h' THEN 'HYPOTHETICAL' END,
           CASE p.proparallel WHEN 's' THEN 'PARALLEL = SAFE'
                              WHEN 'r' THEN 'PARALLEL = RESTRICTED' END)),
       'AGGREGATE',
       CASE WHEN p.pronargs = 0 THEN format('%I.%I(*)', p.nspname, p.proname) ELSE p.sql_name END,
       obj_description(p.oid, 'pg_proc')
FROM routine p
JOIN pg_aggregate a ON a.aggfnoid = p.oid
CROSS JOIN (SELECT '{"r": "READ_ONLY", "s": "SHAREABLE", "w": "READ_WRITE"}'::json) AS m (modes)
ORDER BY p.sql_name COLLATE "C"
