SELECT CASE p.prokind WHEN 'p' THEN 2 ELSE 0 END, n.nspname, p.proname, c.relname
FROM pg_catalog.pg_proc p
JOIN pg_catalog.pg_namespace n ON n.oid = p.pronamespace
LEFT JOIN pg_catalog.pg_trigger t ON t.tgfoid = p.oid AND t.tgname = p.proname AND t.tgparentid = 0
LEFT JOIN pg_catalog.pg_class c ON c.oid = t.tgrelid
WHERE (p.prokind = 'p' OR p.prorettype = 'pg_catalog.trigger'::pg_catalog.regtype)
  AND pg_catalog.strpos(p.prosrc, :mark) > 0
UNION ALL
SELECT 1, n.nspname, c.relname, NULL
FROM pg_catalog.pg_class c
JOIN pg_catalog.pg_namespace n ON n.oid = c.relnamespace
JOIN pg_catalog.pg_rewrite r ON r.ev_class = c.oid AND r.rulename = '_RETURN'
-- The stored tree has the alias too, and reading it takes no lock on the view's tables.
WHERE c.relkind = 'v' AND pg_catalog.strpos(r.ev_action::text, :mark) > 0
ORDER BY 1, 2, 3
