CREATE OR REPLACE VIEW public.open_ticket AS
SELECT t.id, c.company, t.subject, s.label AS status, t.opened_at + p.respond_within AS due_at
FROM public.ticket AS t
JOIN public.customer AS c ON c.id = t.customer_id
JOIN public.status AS s ON s.code = t.status_code
JOIN public.priority AS p ON p.code = t.priority_code
WHERE NOT s.is_closed;
