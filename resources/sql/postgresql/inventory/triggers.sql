-- And rules. A constraint trigger cannot be replaced, and a partition's copy comes by itself.
, hook AS (
    SELECT 'TRIGGER' AS word, t.tgrelid AS relation, t.tgname AS name, t.tgenabled AS state,
           t.tgconstraint <> 0 AS is_constraint,
           regexp_replace(pg_get_triggerdef(t.oid), '^CREATE TRIGGER', 'CREATE OR REPLACE TRIGGER')
               AS definition,
           obj_description(t.oid, 'pg_trigger') AS comment
    FROM pg_trigger t
    WHERE NOT t.tgisinternal AND t.tgparentid = 0
    UNION ALL
    SELECT 'RULE', r.ev_class, r.rulename, r.ev_enabled, false,
           regexp_replace(rtrim(pg_get_ruledef(r.oid), ';'), '^CREATE', 'CREATE OR REPLACE'),
           obj_description(r.oid, 'pg_rewrite')
    FROM pg_rewrite r
    WHERE r.rulename <> '_RETURN' AND r.oid >= 16384
)
SELECT lower(h.word), c.nspname, h.name, c.relname, NULL,
       concat_ws(E';\n\n',
           CASE WHEN h.is_constraint
                THEN format('DROP TRIGGER IF EXISTS %I ON %s', h.name, c.sql_name) END,
           h.definition,
           CASE WHEN h.state <> 'O' THEN format('ALTER TABLE %s %s %s %I', c.sql_name,
               CASE h.state WHEN 'D' THEN 'DISABLE' WHEN 'R' THEN 'ENABLE REPLICA'
                            ELSE 'ENABLE ALWAYS' END, h.word, h.name) END),
       h.word, format('%I ON %s', h.name, c.sql_name), h.comment
FROM hook h
JOIN relation c ON c.oid = h.relation AND c.relkind <> 'f'
ORDER BY c.relname
