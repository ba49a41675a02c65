-- Statements that put a copy's counters where these are. MySQL may give a cached, lower value.
SELECT CONCAT('counter of ', table_name),
       CONCAT('ALTER TABLE `', REPLACE(table_name, '`', '``'), '` AUTO_INCREMENT = ', auto_increment)
FROM information_schema.tables
WHERE table_schema = DATABASE() AND auto_increment > 1 AND LOWER(table_name) NOT LIKE 'schemasmith\_%'
ORDER BY table_name
