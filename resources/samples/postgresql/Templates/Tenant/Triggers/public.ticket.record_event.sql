CREATE OR REPLACE TRIGGER record_event
AFTER INSERT OR UPDATE OF status_code ON public.ticket
FOR EACH ROW EXECUTE FUNCTION public.record_ticket_event();
