-- Roles belong to the server, so the product makes this one before any database grants to it.
DO $$
BEGIN
    IF to_regrole('{{ReportingRole}}') IS NULL THEN
        CREATE ROLE {{ReportingRole}} NOLOGIN;
    END IF;
END
$$;
