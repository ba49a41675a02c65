CREATE TABLE "SchemaSmith"."QuenchScriptChecksums" (
    "ScriptPath" text NOT NULL,
    "ProductName" text NOT NULL,
    "QuenchSlot" text NOT NULL,
    template_name text NOT NULL,
    "Checksum" text NOT NULL,
    PRIMARY KEY ("ScriptPath", "ProductName", "QuenchSlot", template_name)
);
COMMENT ON TABLE "SchemaSmith"."QuenchScriptChecksums" IS 'Quench Studio, format 1';
