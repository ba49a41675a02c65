-- $1: the relations. Each type that their columns use, and what it comes to if it is a domain.
WITH RECURSIVE used AS (
    SELECT DISTINCT atttypid AS type, atttypmod AS modifier
    FROM pg_attribute
    WHERE attrelid = ANY ($1::oid[]) AND attnum > 0 AND NOT attisdropped
), chain AS (
    SELECT type, modifier, type AS base, modifier AS base_modifier FROM used
    UNION ALL
    SELECT chain.type, chain.modifier, t.typbasetype, t.typtypmod
    FROM chain
    JOIN pg_type t ON t.oid = chain.base AND t.typtype = 'd'
)
SELECT chain.type, chain.modifier, format_type(chain.type, chain.modifier),
       format_type(chain.base, chain.base_modifier), t.typstorage, t.typcollation
FROM chain
JOIN pg_type t ON t.oid = chain.type
JOIN pg_type base ON base.oid = chain.base AND base.typtype <> 'd'
