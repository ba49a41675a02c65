-- What release 1.1 did to a tenant.
UPDATE ticket SET subject = btrim(subject) WHERE subject <> btrim(subject);

INSERT INTO "SchemaSmith"."CompletedMigrationScripts"
    ("ScriptPath", "ProductName", "QuenchSlot", template_name)
VALUES ('Before Scripts/001 Trim ticket subjects.sql', 'Deskline', 'Before', 'Tenant');

CREATE UNIQUE INDEX customer_email_key ON customer (email);

UPDATE setting SET value = '1.1' WHERE name = 'release';
