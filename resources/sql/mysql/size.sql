SELECT EXISTS (SELECT 1 FROM %1), data_length + index_length, table_rows
FROM information_schema.tables
WHERE table_schema = DATABASE() AND table_name = %2
