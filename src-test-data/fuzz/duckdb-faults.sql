-- Random queries that DuckDB 2.0 answers wrongly, one to a line. They are compared with the unoptimized plan instead.
-- List one only if PostgreSQL gives Sheaf's answer, after the least rewriting that it needs.

-- DuckDB's recursion stops at the first rows. PostgreSQL was given CROSS JOIN for the FULL JOIN.
WITH RECURSIVE w (c0, c1, c2) AS (SELECT x0.b, x0.big, x0.v FROM dense x0 UNION SELECT w.c0, x1.big, w.c2 FROM w JOIN dense x1 ON (w.c0 = x1.b) WHERE (EXISTS (SELECT CAST(x2.b AS VARCHAR) AS c0 FROM r x2 FULL JOIN s x3 ON (x2.a <> x3.a)))) SELECT min(DATE '1969-12-31') OVER (PARTITION BY x4.c0 ORDER BY x4.c1, x4.c0, x4.c2 ROWS BETWEEN 0 PRECEDING AND 10 PRECEDING) AS c0 FROM w x4
-- DuckDB gives 1 for the mean of one count of 3. PostgreSQL was given avg without DISTINCT.
SELECT sum( 2.25) AS c0, max(coalesce(1.0000, 9223372036854775808.0000)) AS c1, (max(CAST(TIMESTAMP '2024-02-29 00:00:00' AS DATE)) + 3) AS c2, avg(DISTINCT x0.c0) OVER (ORDER BY max(CAST(TIMESTAMP '2024-02-29 00:00:00' AS DATE))) AS c3 FROM (SELECT count( (9223372036854775808.0000 * 1)) OVER (ORDER BY count(DISTINCT (x1.wide - x1.wide)) NULLS FIRST RANGE BETWEEN UNBOUNDED PRECEDING AND 0 PRECEDING) AS c0 FROM dense x1 GROUP BY x1.edge, x1.a, CASE WHEN true THEN x1.big ELSE x1.big END) x0 GROUP BY x0.c0
