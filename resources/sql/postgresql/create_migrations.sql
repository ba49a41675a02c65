CREATE TABLE "SchemaSmith"."CompletedMigrationScripts" (
    "ScriptPath" varchar(800) NOT NULL,
    "ProductName" varchar(100) NOT NULL,
    "QuenchSlot" varchar(30) NOT NULL,
    "QuenchDate" timestamp NOT NULL DEFAULT now(),
    template_name varchar(256) NOT NULL DEFAULT '',
    schema_name varchar(256) NOT NULL DEFAULT '',
    CONSTRAINT "PK_CompletedMigrationScripts"
        PRIMARY KEY ("ScriptPath", "ProductName", "QuenchSlot", template_name, schema_name)
);
CREATE INDEX ix_completedmigrationscripts_slot_scope ON "SchemaSmith"."CompletedMigrationScripts"
    ("ProductName", "QuenchSlot", template_name, schema_name);
