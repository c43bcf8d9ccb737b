-- name: shards_format_2

-- name: shards_get_run
-- Further members of a run's document.
SELECT json_object() AS document WHERE :run > 0;
