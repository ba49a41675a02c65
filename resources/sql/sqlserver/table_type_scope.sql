-- Widens the scope to the tables behind table types.
INSERT INTO @wanted (id) SELECT b.type_table_object_id FROM sys.table_types AS b;
