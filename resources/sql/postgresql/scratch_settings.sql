-- Statements that give a copy the settings which change what SQL means, each with a name for people
-- and with whether it holds for the whole server.
SELECT 'setting ' || name,
       format('DO %L', format(
           'BEGIN PERFORM set_config(%1$L, %2$L, true); '
           'EXECUTE format(''ALTER DATABASE %%I SET %%I FROM CURRENT'', current_database(), %1$L); END',
           name, reset_val)),
       0
FROM pg_catalog.pg_settings
WHERE name IN ('search_path', 'TimeZone', 'IntervalStyle', 'default_text_search_config')
ORDER BY name
