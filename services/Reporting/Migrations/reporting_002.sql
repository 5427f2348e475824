-- What the list of runs is sorted, searched and aged by. It is a table of its own because a row of `runs` can be
-- megabytes long. Times are Unix milliseconds.
CREATE TABLE run_list (
  id TEXT PRIMARY KEY,
  accepted_at INTEGER NOT NULL,
  finished_at INTEGER,
  title TEXT NOT NULL
);

CREATE INDEX run_list_by_time ON run_list (accepted_at);

-- A damaged state must not keep the other runs from opening.
INSERT INTO run_list
SELECT id, accepted_at, 1000 * unixepoch(json ->> 'finished_at'), coalesce(json ->> 'title', '')
FROM (
  SELECT rowid AS place, id, accepted_at, iif(json_valid(CAST(state AS TEXT)), CAST(state AS TEXT), '{}') AS json
  FROM runs
)
ORDER BY place;

DROP INDEX runs_by_time;
