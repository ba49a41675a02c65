SELECT SCHEMA_NAME(x.schema_id), x.name,
       CAST(XML_SCHEMA_NAMESPACE(SCHEMA_NAME(x.schema_id), x.name) AS nvarchar(max))
FROM sys.xml_schema_collections AS x
WHERE x.xml_collection_id > 1;
