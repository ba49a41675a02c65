SELECT 'text search', n.nspname, d.dictname, 'dictionary',
       format('NOT EXISTS (SELECT FROM pg_ts_dict WHERE dictname = %L AND dictnamespace = %L::regnamespace)',
              d.dictname, quote_ident(n.nspname)),
       format('CREATE TEXT SEARCH DICTIONARY %I.%I (TEMPLATE = %s.%I%s)', n.nspname, d.dictname,
              t.tmplnamespace::regnamespace, t.tmplname, ', ' || d.dictinitoption),
       'TEXT SEARCH DICTIONARY', format('%I.%I', n.nspname, d.dictname),
       obj_description(d.oid, 'pg_ts_dict')
FROM pg_ts_dict d
JOIN space n ON n.oid = d.dictnamespace
JOIN pg_ts_template t ON t.oid = d.dicttemplate
WHERE d.oid NOT IN (SELECT objid FROM given WHERE classid = 'pg_ts_dict'::regclass)
UNION ALL
SELECT 'text search', n.nspname, c.cfgname, 'configuration',
       format('NOT EXISTS (SELECT FROM pg_ts_config WHERE cfgname = %L AND cfgnamespace = %L::regnamespace)',
              c.cfgname, quote_ident(n.nspname)),
       format('CREATE TEXT SEARCH CONFIGURATION %I.%I (PARSER = %s.%I)%s', n.nspname, c.cfgname,
              p.prsnamespace::regnamespace, p.prsname, (
           SELECT string_agg(format(E';\nALTER TEXT SEARCH CONFIGURATION %I.%I ADD MAPPING FOR %I WITH %s',
                                    n.nspname, c.cfgname, token.alias, mapped.dictionaries),
                             '' ORDER BY token.tokid)
           FROM (SELECT maptokentype,
                        string_agg(mapdict::regdictionary::text, ', ' ORDER BY mapseqno)
                 FROM pg_ts_config_map WHERE mapcfg = c.oid GROUP BY 1) AS mapped (id, dictionaries)
           JOIN ts_token_type(c.cfgparser) AS token ON token.tokid = mapped.id)),
       'TEXT SEARCH CONFIGURATION', format('%I.%I', n.nspname, c.cfgname),
       obj_description(c.oid, 'pg_ts_config')
FROM pg_ts_config c
JOIN space n ON n.oid = c.cfgnamespace
JOIN pg_ts_parser p ON p.oid = c.cfgparser
WHERE c.oid NOT IN (SELECT objid FROM given WHERE classid = 'pg_ts_config'::regclass)
ORDER BY 4 DESC
