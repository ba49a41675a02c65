-- Tickets from before the history get one event each. The trigger records those to come.
INSERT INTO public.ticket_event (ticket_id, status_code, happened_at)
SELECT id, status_code, opened_at FROM public.ticket;
