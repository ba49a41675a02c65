GRANT SELECT ON public.open_ticket TO {{ReportingRole}};
