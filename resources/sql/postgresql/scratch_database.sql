-- What follows CREATE DATABASE and a name to make one like this. The later columns have other names
-- from release to release.
SELECT format('TEMPLATE template0 ENCODING %L LC_COLLATE %L LC_CTYPE %L',
              pg_encoding_to_char(d.encoding), d.datcollate, d.datctype)
       || CASE WHEN d.datlocprovider = 'i'
               THEN format(' LOCALE_PROVIDER icu ICU_LOCALE %L',
                           coalesce(to_jsonb(d) ->> 'datlocale', to_jsonb(d) ->> 'daticulocale'))
               ELSE '' END
FROM pg_catalog.pg_database d
WHERE d.datname = current_database()
