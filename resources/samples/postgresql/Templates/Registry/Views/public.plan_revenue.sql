CREATE OR REPLACE VIEW public.plan_revenue AS
SELECT p.code, count(t.id) AS tenants, count(t.id) * p.monthly_price AS monthly_revenue
FROM public.plan AS p
LEFT JOIN public.tenant AS t ON t.plan_code = p.code
GROUP BY p.code;
