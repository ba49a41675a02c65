-- priority_code is required and has no default. A quench adds it as nullable, runs this slot, and
-- only then makes it NOT NULL.
UPDATE public.ticket
SET priority_code = CASE WHEN subject ILIKE '%cannot%' THEN 'urgent' ELSE 'normal' END
WHERE priority_code IS NULL;
