-- The ids below and above are the server's own and its fixed roles'.
SELECT s.name FROM sys.schemas AS s WHERE s.schema_id BETWEEN 5 AND 16383 AND s.name <> N'cdc';
