-- A tenant may have changed these, so only missing ones are added.
INSERT INTO public.setting (name, value)
VALUES ('auto_reply', '{{AutoReply}}'), ('time_zone', 'UTC')
ON CONFLICT (name) DO NOTHING;
