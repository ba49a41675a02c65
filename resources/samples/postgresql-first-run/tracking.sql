-- The tracking tables, as an earlier quench would have left them in every database.
CREATE SCHEMA "SchemaSmith";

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

CREATE TABLE "SchemaSmith"."ProductOwnership" (
    "Schema" varchar(256) NOT NULL,
    "TableName" varchar(256) NOT NULL,
    "IndexName" varchar(256),
    "ProductName" varchar(100) NOT NULL,
    template_name varchar(256) NOT NULL DEFAULT '',
    "PreventDrop" boolean NOT NULL DEFAULT false
);

CREATE UNIQUE INDEX "PK_ProductOwnership"
ON "SchemaSmith"."ProductOwnership" ("Schema", "TableName", "IndexName") NULLS NOT DISTINCT;
