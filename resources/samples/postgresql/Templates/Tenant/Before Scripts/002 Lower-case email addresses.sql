-- Sign-in looks addresses up in lower case from this release on.
UPDATE public.customer SET email = lower(email) WHERE email <> lower(email);
