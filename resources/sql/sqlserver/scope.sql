-- Begins each batch of catalog queries. OBJECT_ID matches names as the database does.
DECLARE @wanted TABLE (id int PRIMARY KEY);
INSERT INTO @wanted (id)
SELECT DISTINCT OBJECT_ID(given.name)
FROM (VALUES :names) AS given (name)
WHERE OBJECT_ID(given.name) IS NOT NULL;
