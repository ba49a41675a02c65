CREATE TABLE "SchemaSmith"."ProductOwnership" (
    "Schema" varchar(256) NOT NULL,
    "TableName" varchar(256) NOT NULL,
    "IndexName" varchar(256),
    "ProductName" varchar(100) NOT NULL,
    template_name varchar(256) NOT NULL DEFAULT '',
    "PreventDrop" boolean NOT NULL DEFAULT false
);
CREATE UNIQUE INDEX "PK_ProductOwnership" ON "SchemaSmith"."ProductOwnership"
    ("Schema", "TableName", "IndexName") NULLS NOT DISTINCT;
