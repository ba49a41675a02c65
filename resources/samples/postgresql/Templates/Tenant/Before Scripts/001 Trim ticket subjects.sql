-- The first mail importer kept the blanks around a subject.
UPDATE public.ticket SET subject = btrim(subject) WHERE subject <> btrim(subject);
