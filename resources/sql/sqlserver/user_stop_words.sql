-- A row for each word, or one for a list with none.
SELECT l.name, w.stopword, w.language_id
FROM sys.fulltext_stoplists AS l
LEFT JOIN sys.fulltext_stopwords AS w ON w.stoplist_id = l.stoplist_id
ORDER BY l.stoplist_id, w.language_id, w.stopword COLLATE Latin1_General_BIN2;
