CREATE OR REPLACE FUNCTION public.record_ticket_event() RETURNS trigger
LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO public.ticket_event (ticket_id, status_code) VALUES (NEW.id, NEW.status_code);
    RETURN NULL;
END
$$;
