-- $1: triggers, rules, policies and routines. Gives catalog, oid, kind, the object's schema and
-- name, the part's own name, and the statements that drop it, create it and complete it.
WITH part AS (
    SELECT 'pg_trigger' AS catalog, t.oid, 't' AS kind, 'TRIGGER' AS word, t.tgrelid AS relation,
           t.tgname AS name, pg_get_triggerdef(t.oid) AS definition, t.tgenabled AS state
    FROM pg_trigger t
    UNION ALL
    SELECT 'pg_rewrite', r.oid, 'r', 'RULE', r.ev_class, r.rulename,
           rtrim(pg_get_ruledef(r.oid), ';'), r.ev_enabled
    FROM pg_rewrite r
    WHERE r.rulename <> '_RETURN'
    UNION ALL
    SELECT 'pg_policy', p.oid, 'p', 'POLICY', p.polrelid, p.polname,
           format('CREATE POLICY %I ON %s AS %s FOR %s TO %s%s%s', p.polname, p.polrelid::regclass,
                  CASE WHEN p.polpermissive THEN 'PERMISSIVE' ELSE 'RESTRICTIVE' END,
                  CASE p.polcmd WHEN 'r' THEN 'SELECT' WHEN 'a' THEN 'INSERT' WHEN 'w' THEN 'UPDATE'
                                WHEN 'd' THEN 'DELETE' ELSE 'ALL' END,
                  (SELECT string_agg(coalesce(nullif(role, 0)::regrole::text, 'PUBLIC'), ', ')
                   FROM unnest(p.polroles) AS role),
                  ' USING (' || pg_get_expr(p.polqual, p.polrelid) || ')',
                  ' WITH CHECK (' || pg_get_expr(p.polwithcheck, p.polrelid) || ')'),
           'O'
    FROM pg_policy p
)
SELECT part.catalog, part.oid, part.kind, n.nspname, c.relname, part.name,
       format('DROP %s %I ON %I.%I', part.word, part.name, n.nspname, c.relname), part.definition,
       concat_ws(chr(31),
           format('ALTER TABLE %I.%I ', n.nspname, c.relname)
               || CASE part.state WHEN 'D' THEN 'DISABLE' WHEN 'R' THEN 'ENABLE REPLICA'
                                  WHEN 'A' THEN 'ENABLE ALWAYS' END
               || format(' %s %I', part.word, part.name),
           format('COMMENT ON %s %I ON %I.%I IS ', part.word, part.name, n.nspname, c.relname)
               || quote_literal(obj_description(part.oid, part.catalog::name)))
FROM part
JOIN pg_class c ON c.oid = part.relation
JOIN pg_namespace n ON n.oid = c.relnamespace
WHERE part.oid = ANY ($1::oid[])
UNION ALL
SELECT 'pg_proc', p.oid, 'f', n.nspname, p.proname, NULL, 'DROP ROUTINE ' || p.oid::regprocedure,
       rtrim(pg_get_functiondef(p.oid), E'\n'), NULL
FROM pg_proc p
JOIN pg_namespace n ON n.oid = p.pronamespace
WHERE p.oid = ANY ($1::oid[]) AND p.prokind IN ('f', 'p')
